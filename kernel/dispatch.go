package kernel

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// request is a message from a client, with the way back to it.
type request struct {
	wire.Message
	channel channel
	// client identifies the sender to the transport.
	client string
	// aborted marks a cell that was waiting when an earlier one failed.
	aborted bool
	// replyMetadata goes out with the reply.
	replyMetadata []byte
}

// object is the content of a message. Nothing in it may be a nil map or slice: clients fail on null.
type object = map[string]any

type status struct {
	State string `json:"execution_state"`
}

// receive takes a request from the transport. Only those on the shell wait for their turn.
func (s *server) receive(r *request) {
	switch r.channel {
	case shellChannel:
		s.noticeWaitingCell(r)
		s.requests.push(r)
	case stdinChannel:
		s.inputs.push(r)
	case controlChannel:
		s.serveControl(r)
	}
}

func (s *server) serveShell(ctx context.Context, r *request) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.cancelCell.Store(&cancel) // Before busy: a client that has seen that may interrupt.
	switch r.Type {
	case "execute_request":
		s.answer(r, func(r *request) (any, error) { return s.execute(ctx, r) })
	case "complete_request":
		s.answer(r, s.complete)
	case "inspect_request":
		s.answer(r, s.inspect)
	case "is_complete_request":
		s.answer(r, s.isComplete)
	case "history_request":
		s.answer(r, s.history.answer)
	case "comm_info_request":
		s.answer(r, s.commInfo)
	case "comm_open":
		s.answer(r, s.openComm)
	case "comm_msg":
		s.answer(r, func(r *request) (any, error) { return s.commMessage(ctx, r) })
	case "comm_close":
		s.answer(r, s.closeComm)
	default:
		s.serveEither(r)
	}
}

// serveControl runs on the goroutine of the client's connection, whatever the shell is doing.
func (s *server) serveControl(r *request) {
	switch {
	case r.Type == "debug_request" && s.debugger != nil:
		s.debugRequests.push(r)
	case r.Type == "interrupt_request":
		s.answer(r, func(*request) (any, error) {
			s.interrupt()
			return object{"status": "ok"}, nil
		})
	default:
		s.serveEither(r)
	}
}

// serveEither serves the requests that may come on the shell or on control.
func (s *server) serveEither(r *request) {
	switch r.Type {
	case "kernel_info_request":
		s.answer(r, s.kernelInfo)
	case "shutdown_request":
		s.answer(r, shutdownReply)
		s.stop()
	default:
		s.answer(r, func(*request) (any, error) { return nil, nil })
	}
}

// answer brackets a request with busy and idle, and sends the reply, if it has one, in between.
func (s *server) answer(r *request, handle func(*request) (any, error)) {
	s.publish(r, "status", status{"busy"})
	var content any
	err := s.recoverPanic(func() (err error) {
		content, err = handle(r)
		return err
	})
	if err != nil {
		content = errorReply(err)
	}
	if name, wantsReply := strings.CutSuffix(r.Type, "_request"); wantsReply && content != nil {
		reply := s.codec.New(name+"_reply", r.Header, content)
		reply.Metadata = r.replyMetadata
		s.transport.send(r.channel, r, reply)
	}
	s.publish(r, "status", status{"idle"})
}

// recoverPanic keeps a bug in the language from ending the kernel.
func (s *server) recoverPanic(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log("internal error: %v\n%s", cause, debug.Stack())
			err = &Error{Name: "InternalError", Message: "the kernel hit a bug of its own; the Jupyter server's log has the details"}
		}
	}()
	return call()
}

// decode reads a request's content into a struct that holds the defaults.
func (r *request) decode(into any) error {
	if err := wire.Unmarshal(r.Content, into); err != nil {
		return &Error{Name: "BadRequest", Message: r.Type + ": " + err.Error()}
	}
	return nil
}

// publish broadcasts a message. cause is the request that led to it, or nil.
func (s *server) publish(cause *request, kind string, content any) {
	var parent []byte
	if cause != nil {
		parent = cause.Header
	}
	s.transport.publish(s.codec.New(kind, parent, content))
}

// maxNotices keeps a flood of bad messages from filling the server's log.
const maxNotices = 20

func (s *server) log(format string, args ...any) {
	s.logging.Lock()
	defer s.logging.Unlock()
	if s.options.Log != nil && s.logged < maxNotices {
		s.logged++
		_, _ = fmt.Fprintf(s.options.Log, "%s: %s\n", s.info.Implementation, fmt.Sprintf(format, args...))
	}
}
