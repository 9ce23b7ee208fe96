package mark

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/feedback"
)

//go:embed page
var pageFiles embed.FS

// Server serves a Desk's marking page, on loopback only.
type Server struct {
	desk     *Desk
	listener net.Listener
	// token is the first part of every path. It is in no cookie, which a browser would also send to
	// other ports, and with requests that other sites make.
	token string
	// anonymous hides the names, whatever the page asks for.
	anonymous bool
	pages     *pageWriter
	markers   openTabs
	history   history
}

// Listen opens a port, or any free one if port is 0. warn is told of trouble with the feedback pages.
func (d *Desk) Listen(port int, anonymous bool, warn func(string)) (*Server, error) {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, fmt.Errorf("cannot serve on port %d; choose another with --port: %w", port, errors.Unwrap(err))
	}
	return &Server{desk: d, listener: listener, token: rand.Text(), anonymous: anonymous, pages: newPageWriter(d, warn)}, nil
}

// URL returns the address of the page, with the token.
func (s *Server) URL() string { return fmt.Sprintf("http://%s/%s/", s.listener.Addr(), s.token) }

// Serve answers requests until ctx is done, and then brings the feedback pages up to date.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{Handler: s.guard(s.routes()), ReadHeaderTimeout: 10 * time.Second}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	written := make(chan struct{})
	go func() {
		defer close(written)
		s.pages.follow(ctx)
	}()
	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	stop()
	const grace = 2 * time.Second // For a change that is being saved.
	finishing, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	_ = server.Shutdown(finishing) // A browser may keep a spare connection open for longer.
	<-written
	s.pages.finish(ctx)
	return err
}

// guard lets through only requests that have the token, are addressed to this machine by one of
// its own names, and change nothing on behalf of another site. It takes the token off the path.
func (s *Server) guard(next http.Handler) http.Handler {
	next = http.NewCrossOriginProtection().Handler(http.StripPrefix("/"+s.token, next))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "+
			"img-src data:; connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'")
		header.Set("Referrer-Policy", "no-referrer") // A link in an essay must not learn the token.
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cross-Origin-Opener-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		token, _, hasSlash := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		switch {
		case !isLoopbackName(r.Host):
			http.Error(w, "This page is served only as 127.0.0.1 or localhost.", http.StatusForbidden)
		case subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1:
			http.Error(w, "Open the whole address that 'lectern mark' printed. It changes each time.", http.StatusForbidden)
		case !hasSlash:
			http.Redirect(w, r, "/"+s.token+"/", http.StatusFound)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isLoopbackName accepts any port, since an ssh tunnel may use another.
func isLoopbackName(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return host == "127.0.0.1" || host == "localhost" || host == "::1"
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	files, _ := fs.Sub(pageFiles, "page") // The name is valid.
	mux.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".js") { // Windows' registry may call it plain text.
			w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
		}
		http.FileServerFS(files).ServeHTTP(w, r)
	})
	mux.HandleFunc("GET /code.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css; charset=utf-8")
		_, _ = io.WriteString(w, feedback.Style) // A browser that has gone needs no error.
	})
	mux.HandleFunc("GET /file", s.serveFile)
	for pattern, handle := range map[string]func(request) (any, error){
		"GET /api/assignment": s.assignment,
		"GET /api/overview":   s.overview,
		"GET /api/question":   s.question,
		"GET /api/groups":     s.groups,
		"GET /api/answer":     s.answer,
		"POST /api/mark":      s.mark,
		"POST /api/undo":      s.undo,
		"POST /api/rubric":    s.rubric,
	} {
		mux.Handle(pattern, s.api(handle))
	}
	return mux
}
