;;; lintmux.el --- Command-line linters through Eglot -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: languages, tools
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Eglot runs one server for a buffer.  Where lintmux can be that server:
;;
;;   (lintmux-register '(sh-mode yaml-mode))
;;
;; Where a mode has a server already, the multiplexer rassumfrassum runs both:
;;
;;   (lintmux-register 'python-mode "pyright-langserver" "--stdio")
;;
;; Then start Eglot as usual, with `eglot' or `eglot-ensure'.

;;; Code:

(require 'cl-lib)
(require 'eglot)
(require 'jsonrpc)

(defgroup lintmux nil
  "Command-line linters through Eglot."
  :group 'eglot)

(defcustom lintmux-command '("lintmux")
  "The lintmux program, and its arguments."
  :type '(repeat string))

(defcustom lintmux-multiplexer-command '("rass")
  "The rassumfrassum program, and its arguments."
  :type '(repeat string))

;;;###autoload
(defun lintmux-register (modes &rest server)
  "Make Eglot run lintmux for MODES, a major mode or a list of them.
SERVER, if given, is the program and arguments of a language server
to run beside it."
  ;; An entry each: older Eglots give all modes of one entry the same language.
  (dolist (mode (ensure-list modes))
    (push (cons mode (lambda (&rest _) (lintmux--contact server)))
          eglot-server-programs)))

(defun lintmux-lint-again ()
  "Run the linters again, and show their failures again."
  (interactive)
  (lintmux--execute "lintmux.lintAgain" nil))

(defun lintmux-lint-project ()
  "Lint every file of the project.
`flymake-show-project-diagnostics' lists what is found."
  (interactive)
  (lintmux--execute "lintmux.lintProject" nil))

(defun lintmux-clear-project ()
  "Stop `lintmux-lint-project', and forget what it has found."
  (interactive)
  (lintmux--execute "lintmux.clearProject" nil))

(defun lintmux-toggle-tool (&optional tool)
  "Switch the linter named TOOL off or on.  Without TOOL, ask which."
  (interactive)
  (lintmux--execute "lintmux.toggleTool" (and tool (list tool))))

(defun lintmux-trust-project ()
  "Allow this project to run its own commands, programs and plugins."
  (interactive)
  (lintmux--execute "lintmux.trustProject" nil))

;;;###autoload
(defun lintmux-doctor ()
  "Explain which linters apply to this file, which do not, and why."
  (interactive)
  (let ((file (and buffer-file-name (list (file-local-name buffer-file-name)))))
    (compilation-start
     (mapconcat #'shell-quote-argument `(,@lintmux-command "doctor" ,@file) " ")
     nil
     (lambda (_) "*lintmux doctor*"))))

(defun lintmux--contact (server)
  "Return the command for lintmux, beside SERVER unless it is nil."
  ;; The first server is the one that gets hover and wins formatting.
  (if server
      `(,@lintmux-multiplexer-command "--" ,@server "--" ,@lintmux-command)
    lintmux-command))

(defun lintmux--execute (command arguments &optional server)
  "Send COMMAND with ARGUMENTS to SERVER, by default this buffer's."
  (jsonrpc-async-request
   (or server (eglot-current-server) (user-error "Eglot is not running in this buffer"))
   :workspace/executeCommand
   (list :command command :arguments (vconcat arguments))
   ;; A whole project may take minutes.
   :timeout nil
   :error-fn (lambda (failure)
               (message "lintmux: %s" (plist-get failure :message)))))

;; When older Emacs waits for a reply, it leaves the message right behind that
;; reply unread.  Here that would be the diagnostics that the command changed.
(with-suppressed-warnings ((obsolete eglot-execute-command))
  (cl-defmethod eglot-execute-command :around (server command arguments)
    "Send SERVER a COMMAND of lintmux's, with ARGUMENTS, without waiting."
    (let ((name (format "%s" command)))
      (if (string-prefix-p "lintmux." name)
          (lintmux--execute name arguments server)
        (cl-call-next-method)))))

(provide 'lintmux)

;;; lintmux.el ends here
