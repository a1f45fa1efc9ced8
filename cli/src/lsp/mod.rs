//! `ucl lsp`: the Language Server Protocol over the syntax tree, the checks and the profiles. It
//! has no rule of its own.

mod completion;
mod cursor;
mod findings;
mod format;
mod lines;
mod meaning;
mod outline;
mod transport;
mod uri;
mod workspace;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::lines::Columns;
use self::workspace::{File, Workspace};
use crate::args::Reading;
use crate::{Failure, Result};

type Answer = std::result::Result<Value, (ErrorCode, &'static str)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    Serving,
    ShutDown,
}

struct Server {
    stage: Stage,
    workspace: Workspace,
}

pub fn run(reading: &Reading) -> Result {
    let (sender, messages) = mpsc::channel();
    std::thread::spawn(move || {
        transport::messages(io::stdin().lock()).try_for_each(|it| sender.send(it).ok())
    });
    let mut server = Server { stage: Stage::New, workspace: Workspace::new(reading.clone()) };
    loop {
        // Only the last of some quick keystrokes is worth checking.
        let next = messages.try_recv().or_else(|_| {
            guarded(|| server.workspace.news()).into_iter().flatten().for_each(transport::send);
            messages.recv()
        });
        match next {
            Ok(Ok(Message::Request(request))) => transport::send(server.respond(request)),
            Ok(Ok(Message::Notification(it))) if it.method != "exit" => {
                guarded(|| server.notice(&it)).flatten().unwrap_or(())
            }
            Ok(Ok(Message::Response(_))) => {}
            Ok(Err(malformed)) => transport::refuse(&malformed),
            _ if server.stage == Stage::ShutDown => return Ok(()),
            _ => return Err(Failure::Reported),
        }
    }
}

/// A bug of ours should cost one answer, and not the editor's server.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let failed = Err((ErrorCode::InternalError, "this is a bug in ucl"));
        match guarded(|| self.answer(&method, &params)).unwrap_or(failed) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message.into()),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Answer {
        let handler: fn(&File<'_>, &Value) -> Option<Value> = match (self.stage, method) {
            (Stage::New, "initialize") => return Ok(self.initialize(params)),
            (Stage::New, _) => {
                return Err((ErrorCode::ServerNotInitialized, "`initialize` comes first"));
            }
            (Stage::ShutDown, _) | (_, "initialize") => {
                return Err((ErrorCode::InvalidRequest, "it is too late for that"));
            }
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                return Ok(Value::Null);
            }
            (_, "textDocument/codeAction") => findings::quick_fixes,
            (_, "textDocument/hover") => meaning::hover,
            (_, "textDocument/definition") => meaning::definition,
            (_, "textDocument/completion") => completion::complete,
            (_, "textDocument/formatting") => format::format,
            (_, "textDocument/documentSymbol") => outline::symbols,
            (_, "textDocument/foldingRange") => outline::folds,
            (_, "textDocument/semanticTokens/full") => outline::tokens,
            _ => return Err((ErrorCode::MethodNotFound, "ucl does not know this method")),
        };
        let uri = params["textDocument"]["uri"].as_str();
        let uri = uri.ok_or((ErrorCode::InvalidParams, "no document is named"))?;
        Ok(self.workspace.file(uri).and_then(|file| handler(&file, params)).unwrap_or_default())
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let offered = params["capabilities"]["general"]["positionEncodings"].as_array();
        let columns = offered.into_iter().flatten().find_map(|it| Columns::named(it.as_str()?));
        (self.stage, self.workspace.columns) = (Stage::Serving, columns.unwrap_or_default());
        json!({
            "serverInfo": { "name": "ucl", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.workspace.columns.name(),
                "textDocumentSync": { "openClose": true, "change": 2, "save": true },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "hoverProvider": true,
                "definitionProvider": true,
                "completionProvider": { "triggerCharacters": [".", "$", "{", "("] },
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": outline::TOKEN_TYPES, "tokenModifiers": [] },
                    "full": true,
                },
            },
        })
    }

    fn notice(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        let (document, workspace) = (&params["textDocument"], &mut self.workspace);
        match method.strip_prefix("textDocument/").unwrap_or(method) {
            _ if self.stage != Stage::Serving => {}
            "didOpen" => workspace.open(
                document["uri"].as_str()?,
                document["text"].as_str()?,
                &document["version"],
            ),
            "didChange" => {
                workspace.change(
                    document["uri"].as_str()?,
                    params["contentChanges"].as_array()?,
                    &document["version"],
                );
            }
            "didClose" => workspace.close(document["uri"].as_str()?),
            "didSave" | "workspace/didChangeWatchedFiles" => workspace.forget_checks(),
            _ => {}
        }
        Some(())
    }
}
