;;; (define-structure name field ...)
;;; Defines make-name, name?, name-field and set-name-field!. A field may be (field default), and name
;;; may be (name option ...), with the options constructor, predicate, copier and conc-name.
(define-macro (define-structure header . fields)
  (let ((specs (map %as-list fields)) (header (%as-list header)))
    (%structure-definitions (car header) (map %as-list (cdr header)) specs)))

(define (%as-list obj) (if (pair? obj) obj (list obj)))

;; What follows an option's key, or default if nothing does.
(define (%option-value option default)
  (if (and option (pair? (cdr option))) (cadr option) default))

(define (%structure-definitions name options specs)
  (for-each (lambda (option)
              (if (not (memq (car option) '(constructor predicate copier conc-name)))
                  (error "define-structure: Lectern does not have this option:" (car option))))
            options)
  (let* ((prefix (or (%option-value (assq 'conc-name options) (symbol name '-)) ""))
         (accessors (map (lambda (spec) (symbol prefix (car spec))) specs))
         (make (symbol "%make-" name))
         (constructors (filter (lambda (option) (eq? (car option) 'constructor)) options))
         (copier (and (assq 'copier options) (%option-value (assq 'copier options) (symbol 'copy- name)))))
    `(,(%system 'begin)
      (,(%system 'define-record-type) ,(symbol (quote rtd:) name)
       (,make ,@(map car specs))
       ,(%option-value (assq 'predicate options) (symbol name '?))
       ,@(map %structure-field specs accessors))
      ,@(map (lambda (option) (%structure-constructor name option make specs))
             (if (null? constructors) '((constructor)) constructors))
      ,@(if copier
            `((,(%system 'define) (,copier original) (,make ,@(map (lambda (get) `(,get original)) accessors))))
            '()))))

(define (%structure-field spec accessor)
  (if (%option-value (memq 'read-only (cdr spec)) #f)
      (list (car spec) accessor)
      (list (car spec) accessor (symbol 'set- accessor '!))))

(define (%structure-constructor name option make specs)
  (let ((parameters (if (= (length option) 3) (caddr option) (map car specs))))
    `(,(%system 'define) (,(%option-value option (symbol 'make- name)) . ,parameters)
      (,make ,@(map (lambda (spec) (%structure-initial spec parameters)) specs)))))

(define (%structure-initial spec parameters)
  (let ((field (car spec)) (default (%option-value spec #f)))
    (cond ((eq? parameters field) field)
          ((not (pair? parameters)) default)
          ((eq? (car parameters) field) `(,(%system 'if) (,(%system 'default-object?) ,field) ,default ,field))
          (else (%structure-initial spec (cdr parameters))))))
