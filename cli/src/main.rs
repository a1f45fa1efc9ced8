//! The `ucl` command, which is also `ucl_tool` when it is called by that name.

#![forbid(unsafe_code)]

mod args;
mod checking;
mod commands;
mod input;
mod lsp;
mod output;
mod patch;
mod profile;
mod replace;
mod report;
mod spell;
mod terminal;
mod tool;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use ucl::Diagnostic;

use args::Ucl;

/// Why a command did not succeed.
enum Failure {
    /// The input is bad, and this says how.
    Input(Box<Diagnostic>),
    /// The input is bad or the answer is no, and that has been said.
    Reported,
    /// The arguments do not go together.
    Usage(&'static str),
    /// There is no answer, and the reason has been given. It is for commands whose 1 is an answer.
    Trouble,
}

impl<T: Into<Diagnostic>> From<T> for Failure {
    fn from(diagnostic: T) -> Self {
        Self::Input(Box::new(diagnostic.into()))
    }
}

impl Failure {
    /// Says whatever is still to be said, and gives the exit status.
    fn report(self) -> u8 {
        match self {
            Self::Input(diagnostic) => {
                report::show(&diagnostic);
                1
            }
            Self::Reported => 1,
            Self::Usage(message) => {
                report::show(&Diagnostic::error(message));
                2
            }
            Self::Trouble => 2,
        }
    }
}

type Result<T = ()> = std::result::Result<T, Failure>;

fn main() -> ExitCode {
    let program = std::env::args_os().next().unwrap_or_default();
    let outcome = match Path::new(&program).file_name() {
        Some(name) if name == tool::NAME => tool::run(&tool::Args::parse()),
        _ => {
            let args = Ucl::parse();
            terminal::choose(args.color);
            commands::run(args.command)
        }
    };
    outcome.map_or_else(|failure| failure.report().into(), |()| ExitCode::SUCCESS)
}
