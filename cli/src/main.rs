//! The `ucl` command, which is also `ucl_tool` when it is called by that name.

#![forbid(unsafe_code)]

mod args;
mod check;
mod convert;
mod explain;
mod get;
mod input;
mod output;
mod replace;
mod report;
mod select;
mod set;
mod terminal;
mod tool;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Command, Ucl};
use report::Diagnostic;

/// Why a command did not succeed.
enum Failure {
    /// The input is bad, and this says how.
    Input(Box<Diagnostic>),
    /// The input is bad, and that has been said.
    Reported,
    /// The arguments do not go together.
    Usage(&'static str),
}

impl<T: Into<Diagnostic>> From<T> for Failure {
    fn from(diagnostic: T) -> Self {
        Self::Input(Box::new(diagnostic.into()))
    }
}

type Result<T = ()> = std::result::Result<T, Failure>;

fn main() -> ExitCode {
    let program = std::env::args_os().next().unwrap_or_default();
    let outcome = match Path::new(&program).file_name() {
        Some(name) if name == tool::NAME => tool::run(&tool::Args::parse()),
        _ => run(Ucl::parse().command),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::FAILURE,
        Err(Failure::Input(diagnostic)) => {
            diagnostic.show();
            ExitCode::FAILURE
        }
        Err(Failure::Usage(message)) => {
            Diagnostic::error(message).show();
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result {
    match command {
        Command::Convert(args) => convert::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Get(args) => get::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Set(args) => set::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Ucl::command(), "ucl", &mut script);
            output::print(&script)
        }
    }
}
