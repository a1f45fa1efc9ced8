//! The output that the documentation shows is what the command prints.

use std::path::Path;
use std::process::Command;

use crate::sandbox::{UCL, run, words};

#[test]
fn each_session_shown_is_real() {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = ["README.md", "docs/cli.md"].map(|page| std::fs::read_to_string(top.join(page)));
    let text = String::from_iter(pages.into_iter().flatten());
    let sessions: Vec<_> = text.split("```console\n$ ucl ").skip(1).collect();
    assert!(sessions.len() >= 3);
    for session in sessions {
        let (line, shown) = session.split("```").next().unwrap().split_once('\n').unwrap();
        let ran =
            run(Command::new(UCL).args(words(line)).current_dir(top.join("examples/pool")), "");
        assert_eq!((ran.out + &ran.err).trim_end(), shown.trim_end(), "ucl {line}");
    }
}
