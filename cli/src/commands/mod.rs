//! The subcommands of `ucl`.

mod check;
mod convert;
mod diff;
mod edit;
mod explain;
mod fmt;
mod get;
mod list;

use clap::CommandFactory;

use crate::args::{Command, Ucl};
use crate::{Result, lsp, output};

pub fn run(command: Command) -> Result {
    match command {
        Command::Convert(args) => convert::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Get(args) => get::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::List(args) => list::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Set(args) => edit::set(&args),
        Command::Add(args) => edit::add(&args),
        Command::Unset(args) => edit::unset(&args),
        Command::Fmt(args) => fmt::run(&args),
        Command::Lsp(args) => lsp::run(&args.reading),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Ucl::command(), "ucl", &mut script);
            output::print(&script)
        }
    }
}
