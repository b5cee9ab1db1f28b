;;; Does what a user would, and writes down what the editor shows.  -*- lexical-binding: t -*-
(require 'json)

(defun await (what look)
  (let ((deadline (+ (float-time) 120)) found)
    (while (not (setq found (funcall look)))
      (when (> (float-time) deadline) (error "Timed out waiting for %s" what))
      (accept-process-output nil 0.02))
    found))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(let ((report (expand-file-name "seen.json")) seen hover)
  (find-file "main.ced")
  ;; Batch mode has no command loop and is never idle, so what those would run is run here.
  (run-hooks 'post-command-hook)
  (await "the server" #'eglot-managed-p)
  (flymake-start)
  (let ((diagnostic (car (await "a diagnostic" #'flymake-diagnostics))))
    (push (cons 'message (flymake-diagnostic-text diagnostic)) seen)
    (push (cons 'marked (buffer-substring (flymake-diagnostic-beg diagnostic)
                                          (flymake-diagnostic-end diagnostic)))
          seen))

  (go-to "missing")
  (insert "id")
  (delete-char (length "missing"))
  (eglot--signal-textDocument/didChange)
  (await "the mended file to be clean" (lambda () (flymake-start) (null (flymake-diagnostics))))

  (go-to "twice")
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (push (cons 'hover (await "a hover" (lambda () hover))) seen)

  (let ((this-command 'xref-find-definitions))
    (call-interactively (key-binding (kbd "M-."))))
  (push (cons 'file (file-name-nondirectory buffer-file-name)) seen)
  (push (cons 'rest_of_line (buffer-substring (point) (line-end-position))) seen)
  (let ((coding-system-for-write 'utf-8))
    (write-region (json-encode seen) nil report)))
