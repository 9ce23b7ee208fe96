package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"testing"
)

func TestSchemes(t *testing.T) {
	for scheme, digits := range map[string]int{"hmac-sha256": 64, "hmac-sha384": 96, "hmac-sha512": 128} {
		c := NewCodec(Connection{Key: "k", Scheme: scheme})
		frames := c.Encode(c.New("status", nil, 1))
		if m, err := c.Decode(frames); err != nil || m.Type != "status" || len(frames[1]) != digits {
			t.Errorf("%s: %q, %v", scheme, frames, err)
		}
		if _, err := c.Decode(frames); !errors.Is(err, ErrReplayed) {
			t.Errorf("%s, again: %v", scheme, err)
		}
	}
}

func TestAnEmptyKeyTurnsSigningOff(t *testing.T) {
	c := NewCodec(Connection{Scheme: "hmac-sha256"})
	frames := c.Encode(c.New("status", nil, 1))
	if _, err := c.Decode(frames); err != nil || len(frames[1]) != 0 {
		t.Errorf("%q, %v", frames, err)
	}
}

func TestTheReplayGuardIsBounded(t *testing.T) {
	var guard replayGuard
	add := func(n uint64) bool { return guard.add(binary.BigEndian.AppendUint64(nil, n)) }
	const last = 2*generationSize + 10
	for n := range uint64(last) {
		add(n)
	}
	if add(last-generationSize) || len(guard.newer)+len(guard.older) > 2*generationSize {
		t.Errorf("it holds %d signatures, or forgot a recent one", len(guard.newer)+len(guard.older))
	}
}

func TestEndpoints(t *testing.T) {
	for c, want := range map[Connection]string{
		{Transport: "tcp", IP: "127.0.0.1"}: "tcp 127.0.0.1:5",
		{Transport: "tcp", IP: "[::1]"}:     "tcp [::1]:5",
		{Transport: "ipc", IP: "a b"}:       "unix a b-5",
	} {
		if network, address := c.Endpoint(5); network+" "+address != want {
			t.Errorf("got %s %s, want %s", network, address, want)
		}
	}
}

// FuzzMessage splits its input into frames. A codec with a key must accept none of them, and what
// one without a key accepts must survive being signed and read again.
func FuzzMessage(f *testing.F) {
	f.Add([]byte("id\n<IDS|MSG>\n00\n" + `{"msg_id":"1","msg_type":"x"}` + "\n{}\n{}\n{}\nbuffer"))
	f.Add([]byte("<IDS|MSG>\n<IDS|MSG>\n\n\n\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		frames := bytes.Split(data, []byte("\n"))
		keyed := NewCodec(Connection{Key: "k", Scheme: "hmac-sha256"})
		if _, err := keyed.Decode(frames); err == nil {
			t.Fatal("accepted without the key")
		}
		if m, err := NewCodec(Connection{}).Decode(frames); err == nil {
			if again, err := keyed.Decode(keyed.Encode(m)); err != nil || again.Type != m.Type || len(again.Route) != len(m.Route) {
				t.Fatalf("%+v became %+v, %v", m, again, err)
			}
		}
	})
}

// FuzzConnection only parses: nothing listens on what it finds.
func FuzzConnection(f *testing.F) {
	f.Add([]byte(`{"key":"k","transport":"ipc","shell_port":1,"iopub_port":2,"stdin_port":3,"control_port":4,"hb_port":5}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := parseConnection(text)
		if err == nil {
			codec := NewCodec(c)
			_, err = codec.Decode(codec.Encode(codec.New("status", nil, 1)))
			if err != nil {
				t.Fatal(err)
			}
		} else if strings.Contains(err.Error(), "\n") {
			t.Fatalf("more than one line: %v", err)
		}
	})
}
