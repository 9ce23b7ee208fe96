package kernel_test

import (
	"testing"

	"github.com/go-zeromq/zmq4"

	"github.com/lectern-scheme/lectern/kernel"
)

func TestQueries(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	for _, test := range []struct{ kind, content, want string }{
		{"complete", `{"code":"😀ab","cursor_pos":2}`, `{"cursor_end":2,"cursor_start":0,"matches":["😀a!"],"metadata":` +
			`{"_jupyter_types_experimental":[{"end":2,"start":0,"text":"😀a!","type":"word"}]},"status":"ok"}`},
		{"complete", `{"code":"","cursor_pos":9}`,
			`{"cursor_end":0,"cursor_start":0,"matches":[],"metadata":{"_jupyter_types_experimental":[]},"status":"ok"}`},
		{"inspect", `{"code":"known","detail_level":1}`, `{"data":{"text/plain":"detailed true"},"found":true,"metadata":{},"status":"ok"}`},
		{"inspect", `{"code":"other"}`, `{"data":{},"found":false,"metadata":{},"status":"ok"}`},
		{"is_complete", `{"code":"x"}`, `{"status":"complete"}`},
		{"is_complete", `{"code":"("}`, `{"indent":"  ","status":"incomplete"}`},
		{"is_complete", `{"code":")"}`, `{"status":"invalid"}`},
		{"comm_info", `{}`, `{"comms":{},"status":"ok"}`},
		{"complete", `[]`, `{"ename":"BadRequest","evalue":"complete_request: not a JSON object","status":"error",` +
			`"traceback":["BadRequest: complete_request: not a JSON object"]}`},
	} {
		reply, published := c.call(c.shell, test.kind+"_request", []byte(test.content))
		same(t, reply, test.want)
		same(t, published, "[busy idle]")
	}
}

func TestHistory(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	for _, code := range []string{"(a)", "b", "(a)"} {
		c.outputs(code)
	}
	for content, want := range map[string]string{
		`{"hist_access_type":"tail","n":2}`:                           `[[1,2,"b"],[1,3,"(a)"]]`,
		`{"hist_access_type":"tail","n":1,"output":true}`:             `[[1,3,["(a)","(a)"]]]`,
		`{"hist_access_type":"range","start":2,"stop":3}`:             `[[1,2,"b"]]`,
		`{"hist_access_type":"range","session":-1}`:                   `[]`,
		`{"hist_access_type":"search","pattern":"(?*"}`:               `[[1,1,"(a)"],[1,3,"(a)"]]`,
		`{"hist_access_type":"search","pattern":"(a)","unique":true}`: `[[1,3,"(a)"]]`,
	} {
		reply, _ := c.call(c.shell, "history_request", []byte(content))
		same(t, reply["history"], want)
	}
}

func TestMessagesWithoutAReply(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	for kind, want := range map[string]string{
		"comm_open": "[busy comm_close idle]", "comm_msg": "[busy idle]", "unheard_of_request": "[busy idle]",
	} {
		same(t, c.until(c.shell.send(kind, object{"comm_id": "1"}), "idle"), want)
	}
	same(t, c.outputs("1"), "[display_data 1]") // Its reply is the first.
}

func TestControlAndHeartbeatAnswerWhileACellRuns(t *testing.T) {
	k := start(t, kernel.Options{})
	c := k.connect("a")
	id := c.begin("wait")
	c.until(id, "execute_input")

	if !overJSON {
		heartbeat := k.open(heartbeatPort, zmq4.Req, "")
		heartbeat.sendFrames(nil, []byte("ping"))
		same(t, string(heartbeat.receiveFrames()[1]), "ping")
	}
	info, _ := c.call(c.control, "kernel_info_request", object{})
	same(t, info["protocol_version"], "5.5")
	same(t, info["language_info"].(object)["codemirror_mode"], "fakish")

	reply, _ := c.call(c.control, "shutdown_request", object{"restart": true})
	same(t, reply, `{"restart":true,"status":"ok"}`)
	same(t, c.shell.receive(), "execute_reply interrupted")
	<-k.done
}
