description: Re-indents JavaScript, CSS and HTML
install: npm install --save-dev js-beautify
languages: [javascript, css, html]
# It takes a file with any other ending for JavaScript.
files: ['*.{js,mjs,cjs,css,html}']
group: format
lint-config-files: [.jsbeautifyrc]
lint-extra-config-files: [.editorconfig, '~/.jsbeautifyrc']
format-command: ${PROGRAM} --quiet --replace ${ARGS} ${INPUT}
format-inplace: true
lint-relative-paths: true
hooks: [{id: [js-beautify]}]
import-args: [-s=, -w=, -b=, -t, -n]
drop-args: [-o=, --outfile=, --replace, --type=]
path-args: [-f, --file]
