//! Messages on standard input and output. The reader of `lsp-server` would end at a malformed one.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH: &str = "content-length:";

/// What is not a message, but may have the `id` of a request.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
}

pub fn messages(mut input: impl BufRead) -> impl Iterator<Item = Result<Message, Malformed>> {
    std::iter::from_fn(move || {
        let body = next_body(&mut input)?;
        let malformed = |id, code| Malformed { id, code };
        Some(match serde_json::from_slice::<Value>(&body) {
            Err(_) => Err(malformed(Value::Null, ErrorCode::ParseError)),
            Ok(value) => {
                let id = value["id"].clone();
                serde_json::from_value(value).map_err(|_| malformed(id, ErrorCode::InvalidRequest))
            }
        })
    })
}

/// Passes over whatever comes before the next header that gives a length.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // The rest of a body that was longer than it said may come first.
        if let Some((_, number)) = header.rsplit_once(LENGTH) {
            length = number.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| header.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).ok().map(|_| body);
        }
    }
}

/// If the editor has gone, its input will end too.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub fn refuse(Malformed { id, code }: &Malformed) {
    let error = json!({ "code": *code as i32, "message": "this is no message of the protocol" });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut out = io::stdout().lock();
    let _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush());
}
