;;; emacs.el --- The test driver's half inside Emacs -*- lexical-binding: t; -*-

;;; Commentary:

;; It answers prompts, and reads marks as Flymake shows them.

;;; Code:

(require 'eglot)
(require 'json)

(defvar driver-buffer nil "The buffer that the user is in.")
(defvar driver-answers nil "What to pick at the next prompts.")

(defun driver-answer (prompt choices &rest _)
  "Pick the next answer from CHOICES, or fail if PROMPT does not offer it."
  (let ((answer (pop driver-answers))
        (titles (all-completions "" choices)))
    (unless (member answer titles)
      (error "%s has no %S among %S" prompt answer titles))
    answer))

(defun driver-run (file)
  "Evaluate the form in FILE, and replace it with its value as JSON."
  (let* ((coding-system-for-read 'utf-8)
         (form (with-temp-buffer (insert-file-contents file) (read (current-buffer))))
         ;; As after a key, or menus would be drawn for the mouse.
         (last-nonmenu-event ?\r)
         (value (with-current-buffer (or driver-buffer (current-buffer)) (eval form t))))
    (write-region (encode-coding-string (json-encode value) 'utf-8) nil file nil 'quiet)))

(defun driver-marks ()
  "Return the message and covered text of each mark in this buffer."
  (vconcat
   (mapcar (lambda (overlay)
             (vector (flymake-diagnostic-text (overlay-get overlay 'flymake-diagnostic))
                     (buffer-substring (overlay-start overlay) (overlay-end overlay))))
           (seq-filter (lambda (overlay) (overlay-get overlay 'flymake-diagnostic))
                       (overlays-in (point-min) (point-max))))))

(advice-add #'y-or-n-p :override #'always)
(setq completing-read-function #'driver-answer
      make-backup-files nil
      auto-save-default nil
      create-lockfiles nil)

;;; emacs.el ends here
