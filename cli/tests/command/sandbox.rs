//! A folder of files to run the command in.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const UCL: &str = env!("CARGO_BIN_EXE_ucl");

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(UCL);
        command.args(args).current_dir(self.0.path());
        command
    }

    /// Runs `ucl` with the words of `line`.
    pub fn ucl(&self, line: &str) -> Run {
        run(&mut self.command(&words(line)), "")
    }
}

pub fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// Runs `ucl` with the words of `line`, and `input` on standard input.
pub fn piped(line: &str, input: impl AsRef<[u8]>) -> Run {
    run(Command::new(UCL).args(words(line)), input)
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The child need not read it all.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("a signal ended it"),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8(output.stderr).unwrap(),
        bytes: output.stdout,
    }
}

#[must_use]
pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Run {
    /// The output of a run that succeeded without a word.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    /// The messages of a run that ended with `status` and no output.
    #[track_caller]
    pub fn says(self, status: i32) -> String {
        assert_eq!((self.status, self.out.as_str()), (status, ""), "{}", self.err);
        self.err
    }
}

/// Asserts that `text` has `parts`, in that order.
#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in:\n{text}")).1;
    }
}

/// Says that a test cannot run without `what`. In CI that is a failure.
pub fn lacks(what: &str) {
    assert!(std::env::var_os("CI").is_none(), "{what} is missing");
    // Not `eprintln`, which the harness would hide.
    std::io::stderr().write_all(format!("not run: {what} is missing\n").as_bytes()).unwrap();
}

/// A command for a program that some tests need, if it works with `probe`.
pub fn helper(what: &str, program: &str, probe: &[&str]) -> Option<Command> {
    let works = Command::new(program).args(probe).output().is_ok_and(|it| it.status.success());
    if !works {
        lacks(what);
    }
    works.then(|| Command::new(program))
}

/// Runs each case's command line on a file that holds its first text, and expects its second.
#[track_caller]
pub fn assert_rewrites(cases: &[(&str, &str, &str)]) {
    for (before, line, after) in cases {
        let files = Sandbox::with(&[("file", before)]);
        let outcome = files.ucl(&format!("{line} file"));
        assert_eq!(outcome.status, 0, "{line} on {before:?}: {}", outcome.err);
        assert_eq!(files.read("file"), *after, "{line} on {before:?}");
    }
}

/// Expects that `line` fails on a file that holds `text`, says `words` and changes nothing.
#[track_caller]
pub fn assert_leaves(text: &str, line: &str, words: &[&str]) {
    let files = Sandbox::with(&[("file", text)]);
    assert_has(&files.ucl(&format!("{line} file")).says(1), words);
    assert_eq!(files.read("file"), text);
}
