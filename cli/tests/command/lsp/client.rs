//! An editor's side of the protocol.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, words};

pub struct Client {
    pub files: Sandbox,
    pub capabilities: Value,
    server: Child,
    answers: BufReader<ChildStdout>,
    /// The last that were published, by URI.
    diagnostics: HashMap<String, Value>,
}

impl Client {
    pub fn start(files: &[(&str, &str)], options: &str, capabilities: Value) -> Self {
        let files = Sandbox::with(files);
        let mut command = files.command(&words(&format!("lsp {options}")));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(server.stdout.take().unwrap());
        let mut client =
            Self { files, capabilities: Value::Null, server, answers, diagnostics: HashMap::new() };
        let started = client.request("initialize", json!({ "capabilities": capabilities }));
        client.capabilities = started["result"]["capabilities"].clone();
        client
    }

    /// A client that has the first of `files` open.
    pub fn editing(files: &[(&str, &str)], options: &str) -> Self {
        let mut client = Self::start(files, options, json!({}));
        client.open(files[0].0, files[0].1);
        client
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.files.path("").canonicalize().unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20")
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let document = json!({ "uri": self.uri(name), "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, name: &str, change: Value) {
        let document = json!({ "uri": self.uri(name), "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.answers.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let mut body = vec![0; words(&header)[1].parse().unwrap()];
        self.answers.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if let Some(uri) = message["params"]["uri"].as_str() {
            self.diagnostics.insert(uri.into(), message["params"]["diagnostics"].clone());
        }
        message
    }

    /// The next message that is no notification.
    pub fn response(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).find(|it| it.get("id").is_some()).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        );
        self.response()
    }

    /// The result of a request about a position in a document.
    pub fn ask(&mut self, method: &str, name: &str, (line, character): (usize, usize)) -> Value {
        let at = json!({ "line": line, "character": character });
        let (document, range) =
            (json!({ "uri": self.uri(name) }), json!({ "start": at, "end": at }));
        let params = json!({ "textDocument": document, "position": at, "range": range });
        let mut response = self.request(&format!("textDocument/{method}"), params);
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    /// Waits for the diagnostics that the one change since the last call brings for `name`.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        while !self.diagnostics.contains_key(&uri) {
            self.receive();
        }
        // The others of the same batch come before any answer.
        self.request("none", Value::Null);
        serde_json::from_value(std::mem::take(&mut self.diagnostics).remove(&uri).unwrap()).unwrap()
    }

    pub fn exit_status(&mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
