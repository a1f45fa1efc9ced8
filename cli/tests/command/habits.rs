//! What every Unix command is expected to do.

use std::fs::{self, File};
use std::io::Read;
use std::process::{Command, Stdio};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::sandbox::{Sandbox, assert_has, helper, piped, run, words};

const MANUAL: &str = include_str!("../../ucl.1");
const COMMANDS: [&str; 11] =
    ["convert", "check", "get", "explain", "list", "diff", "set", "add", "unset", "fmt", "lsp"];

/// What `command` shows on a terminal of its own.
fn on_terminal(mut command: Command) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let line = rustix::fs::open(ptsname(&screen, []).unwrap(), flags, Mode::empty()).unwrap();
    let mut child = command.stdout(line.try_clone().unwrap()).stderr(line).spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // Linux ends a terminal's output with an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap().replace("\r\n", "\n")
}

#[test]
fn bad_usage_is_status_2() {
    for line in [
        "",
        "frob",
        "get",
        "convert -f xml",
        "convert -D NAME",
        "check --frob",
        "set a 1",
        "set a 1 -",
        "set . 1 file",
        "check - -",
        "diff - -",
        "unset . file",
        "add a 1 -",
        "fmt --indent 99",
        "convert -s -",
    ] {
        assert_ne!(piped(line, "").says(2), "", "{line}");
    }
    assert_has(&piped("--version", "").ok(), &["ucl ", env!("CARGO_PKG_VERSION")]);
}

#[test]
fn every_command_takes_variables_and_distrust() {
    let files = Sandbox::with(&[("main", "a = 1\n.include \"$PART\"\n"), ("part", "b = 2")]);
    for line in ["convert", "check", "get b", "explain b", "list", "set a 3", "add a 4", "unset a"]
    {
        assert_eq!(files.ucl(&format!("{line} main -D PART=part")).status, 0);
        let refusal = files.ucl(&format!("{line} main -D PART=part --untrusted")).says(1);
        assert_has(&refusal, &[".include is not allowed in untrusted input"]);
    }
}

#[test]
fn colour_needs_a_terminal_and_no_no_color() {
    let files = Sandbox::with(&[("bad", "a {")]);
    let check = |no_color| {
        let mut command = files.command(&["check", "bad"]);
        command.envs([("TERM", "xterm"), ("NO_COLOR", no_color), ("CLICOLOR_FORCE", "1")]);
        command
    };
    assert!(on_terminal(check("")).contains('\x1b'));
    let plain = run(&mut check(""), "").says(1);
    assert!(!plain.contains('\x1b'));
    assert_eq!(on_terminal(check("1")), plain);
}

#[test]
fn colour_can_be_chosen() {
    let files = Sandbox::with(&[("bad", "a {"), ("one", "a = 1"), ("two", "a = '\x1b'")]);
    assert!(files.ucl("check bad --color").says(1).contains('\x1b'));
    let painted = "\x1b[31m- a = 1\x1b[0m\n\x1b[32m+ a = \"\\u001B\"\x1b[0m\n";
    assert_eq!(files.ucl("--color=always diff one two").out, painted);
    let mut never = files.command(&words("check --color never bad"));
    never.envs([("TERM", "xterm"), ("NO_COLOR", "")]);
    assert!(!on_terminal(never).contains('\x1b'));
}

#[test]
fn no_control_character_reaches_a_terminal() {
    let files = Sandbox::with(&[
        ("good", "\"k\\u001b\" = 1\na = '\x1b[1m\x07\u{9b}'\n// \x1b\n"),
        ("bad\x1b", ".\x1b[1m\u{9b} x"),
        ("s", "additionalProperties = false"),
    ]);
    for line in [
        "get a good",
        "get b good",
        "convert good",
        "convert good -f json",
        "convert good -o /dev/stdout",
        "explain a good",
        "explain . good",
        "check good -s s",
        "check bad\x1b",
        "check bad\x1b -f json",
        "set a.b 1 good",
        "list good",
        "diff good s",
        "set z 1 good --dry-run",
        "fmt --check bad\x1b none\x1b",
    ] {
        let mut command = files.command(&words(line));
        command.env("NO_COLOR", "1");
        let shown = on_terminal(command);
        assert!(shown.to_lowercase().contains("\\u001b"), "{line}: {shown}");
        assert!(!shown.contains(|it: char| it.is_control() && it != '\n'), "{line}: {shown:?}");
    }
    assert_has(
        &on_terminal(files.command(&words("convert good -f msgpack"))),
        &["not for a terminal"],
    );
    assert_eq!(files.ucl("get a good").out, "\x1b[1m\x07\u{9b}\n");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let files = Sandbox::with(&[("big", &format!("a [{}]", "1,".repeat(100_000)))]);
    for line in ["convert big", "get a big", "explain a big"] {
        let mut command = files.command(&words(line));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_not() {
    assert_has(&piped("convert -o /dev/full", "a = 1").says(1), &["No space left"]);
}

/// They are kept as files, so that a build for another machine can install them too.
#[test]
fn the_completions_that_are_installed_are_up_to_date() {
    for (shell, name) in [("bash", "ucl.bash"), ("zsh", "_ucl"), ("fish", "ucl.fish")] {
        let kept = fs::read_to_string(format!("{}/completions/{name}", env!("CARGO_MANIFEST_DIR")));
        let is_current = kept.unwrap() == piped(&format!("completions {shell}"), "").ok();
        assert!(is_current, "run: ucl completions {shell} >cli/completions/{name}");
    }
}

#[test]
fn the_manual_has_every_option() {
    for command in COMMANDS {
        assert!(MANUAL.contains(&format!(".Ss {command}\n")), "{command}");
        let help = piped(&format!("{command} --help"), "").ok();
        for option in words(&help).iter().filter_map(|word| word.strip_prefix("--")) {
            assert!(MANUAL.contains(&format!("Fl -{option}")), "{command} --{option}");
        }
    }
    let Some(mut mandoc) = helper("mandoc", "mandoc", &["-T", "lint", "-W", "unsupp", "/dev/null"])
    else {
        return;
    };
    assert_eq!(run(mandoc.args(["-T", "lint", "-W", "warning"]), MANUAL).ok(), "");
}
