//! Writing results. A pipe or a file gets their very bytes, and a terminal a harmless form.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use ucl::ValueRef;

use crate::args::Format;
use crate::replace::Original;
use crate::{Failure, Result, input, report, terminal};

const STANDARD_OUTPUT: &str = "standard output";

pub struct Output {
    pub bytes: Vec<u8>,
    pub is_binary: bool,
}

impl Output {
    /// `value` in `format`. Text ends its last line.
    pub fn of(value: ValueRef<'_>, format: Format) -> Result<Self> {
        let (mut bytes, is_binary) = (value.emit(format.into())?, format.is_binary());
        if !is_binary && bytes.last().is_some_and(|&last| last != b'\n') {
            bytes.push(b'\n');
        }
        Ok(Self { bytes, is_binary })
    }

    pub fn print(&self) -> Result {
        send(&self.bytes, self.is_binary, io::stdout().lock(), STANDARD_OUTPUT.as_ref())
    }

    /// Writes to `path`. A file that is there is replaced whole or not at all.
    pub fn write(&self, path: &Path) -> Result {
        // `/dev/stdout` may lead to a regular file, whose reader has it open already.
        let is_stream =
            input::is_standard(path) || path.starts_with("/dev") || path.starts_with("/proc");
        if path.is_file() && !is_stream {
            return Original::open(path)?.replace(&self.bytes);
        }
        self.write_in_place(path)
    }

    /// Writes to `path` as a shell would, which needs no right to its folder.
    pub fn write_in_place(&self, path: &Path) -> Result {
        if input::is_standard(path) {
            return self.print();
        }
        let file = File::create(path).map_err(|error| report::io("write", path, &error))?;
        send(&self.bytes, self.is_binary, file, path)
    }
}

/// Writes text to standard output.
pub fn print(text: &[u8]) -> Result {
    send(text, false, io::stdout().lock(), STANDARD_OUTPUT.as_ref())
}

/// The same for lines that start with `-` for what goes and `+` for what comes.
pub fn print_changes(text: &[u8]) -> Result {
    if !terminal::wants_colour(&io::stdout()) {
        return print(text);
    }
    let paint = |line: &str| match line.as_bytes().first() {
        Some(b'-') => format!("\x1b[31m{line}\x1b[0m\n"),
        Some(b'+') => format!("\x1b[32m{line}\x1b[0m\n"),
        _ => format!("{line}\n"),
    };
    let painted: String = terminal::lines(text).lines().map(paint).collect();
    write(painted.as_bytes(), io::stdout().lock(), STANDARD_OUTPUT.as_ref())
}

fn send(bytes: &[u8], is_binary: bool, to: impl Write + IsTerminal, name: &Path) -> Result {
    match (to.is_terminal(), is_binary) {
        (false, _) => write(bytes, to, name),
        (true, false) => write(terminal::lines(bytes).as_bytes(), to, name),
        (true, true) => {
            Err(Failure::Usage("binary output is not for a terminal: use a file or a pipe"))
        }
    }
}

fn write(bytes: &[u8], mut to: impl Write, name: &Path) -> Result {
    match to.write_all(bytes).and_then(|()| to.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(report::io("write", name, &error).into())
        }
        _ => Ok(()),
    }
}
