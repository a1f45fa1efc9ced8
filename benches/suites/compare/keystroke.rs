//! One keystroke in `ucl lsp` beside one `ucl check`, on the whole of rspamd's configuration.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use serde_json::{Value, json};
use ucl_benches::output_of;
use ucl_benches::report::{self, Table, figure};

use crate::setup::Setup;

const ROUNDS: usize = 30;
const MOST_RATIO: f64 = 2.0;

pub fn run(setup: &Setup) {
    let Some(conf) = setup.shared.as_ref().map(|shared| shared.join("corpus/rspamd/conf")) else {
        return eprintln!("the keystroke is left out: needs ../shared and a full run");
    };
    let ucl =
        || Command::new(env::var_os("BENCH_COMMAND").expect("needs to be run by benches/run"));
    let file = conf.join("modules.d/rbl.conf").canonicalize().expect("a module");
    let text = fs::read_to_string(&file).expect("a module");
    let document = json!({ "uri": format!("file://{}", file.display()), "text": text });

    let mut server = ucl();
    server.args(["lsp", "--profile", "rspamd"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = server.spawn().expect("starting the server");
    let mut input = server.stdin.take().expect("a pipe");
    let mut output = BufReader::new(server.stdout.take().expect("a pipe"));
    let mut exchange = |message: Value| {
        let body = message.to_string();
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len())
            .expect("writing to the server");
        receive(&mut output)
    };
    exchange(json!({ "id": 1, "method": "initialize", "params": {} }));
    exchange(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));

    let (start, mut least) = (json!({ "line": 0, "character": 1 }), [f64::INFINITY; 2]);
    let change = json!([{ "range": { "start": start, "end": start }, "text": "x" }]);
    let params = json!({ "textDocument": { "uri": document["uri"] }, "contentChanges": change });
    for _ in 0..ROUNDS {
        let mut check = || {
            drop(output_of(
                ucl().args(["check", "--profile", "rspamd"]).arg(conf.join("rspamd.conf")),
            ))
        };
        let mut press = || {
            let published =
                exchange(json!({ "method": "textDocument/didChange", "params": params }));
            assert_eq!(published["params"]["diagnostics"], json!([]));
        };
        for (least, work) in least.iter_mut().zip([&mut check as &mut dyn FnMut(), &mut press]) {
            let started = Instant::now();
            work();
            *least = least.min(started.elapsed().as_secs_f64() * 1e3);
        }
    }
    server.kill().and_then(|()| server.wait()).expect("ending the server");

    let (ratio, mut table) = (least[1] / least[0], Table::new("job", ["ms", "ratio"]));
    table.row("`ucl check`", [figure(least[0]), figure(1.0)]);
    table.row("from a keystroke to its diagnostics", [figure(least[1]), figure(ratio)]);
    let misses = Vec::from_iter((ratio > MOST_RATIO).then(|| "the keystroke".into()));
    report::publish("keystroke", &format!("{table}\n{}", report::verdict(&misses)));
}

fn receive(output: &mut impl BufRead) -> Value {
    let header: Vec<_> =
        output.by_ref().lines().map_while(Result::ok).take_while(|it| !it.is_empty()).collect();
    let length =
        header.first().and_then(|it| it.split(' ').nth(1)?.parse().ok()).expect("a header");
    serde_json::from_reader(output.take(length)).expect("a message")
}
