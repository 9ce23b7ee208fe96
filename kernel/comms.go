package kernel

import (
	"context"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/kernel/internal/widgets"
)

// commArguments is the content of the comm messages other than comm_msg.
type commArguments struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name"`
}

func (s *server) commInfo(r *request) (any, error) {
	var args commArguments
	if err := r.decode(&args); err != nil {
		return nil, err
	}
	return object{"status": "ok", "comms": s.widgets.Comms(args.Target)}, nil
}

// openComm closes a comm at once unless it is the widgets' own, or else its client would wait.
func (s *server) openComm(r *request) (any, error) {
	var args commArguments
	if err := r.decode(&args); err != nil {
		return nil, err
	}
	if args.Target != widgets.ControlTarget {
		s.publish(r, "comm_close", object{"comm_id": args.ID, "data": object{}})
	}
	return nil, nil
}

func (s *server) closeComm(r *request) (any, error) {
	var args commArguments
	if err := r.decode(&args); err != nil {
		return nil, err
	}
	s.widgets.Closed(s.publisher(r), args.ID)
	return nil, nil
}

// commMessage may run a panel's body, which ctx interrupts.
func (s *server) commMessage(ctx context.Context, r *request) (any, error) {
	var message widgets.Message
	if err := r.decode(&message); err != nil {
		return nil, err
	}
	s.widgets.Receive(s.publisher(r), message, func(wanted panel.Redraw) []object { return s.redraw(ctx, r, wanted) })
	return nil, nil
}
