//! `ucl_tool`, the converter that comes with libucl: its flags, and its bytes.

use std::path::PathBuf;

use ucl::{Parser, Schema, WarningKind};

use crate::args::Format;
use crate::output::Output;
use crate::{Failure, Result, input, report, terminal};

pub const NAME: &str = "ucl_tool";

/// Convert UCL as libucl's ucl_tool does, without macros or variables
#[derive(clap::Parser)]
#[command(name = NAME, args_override_self = true)]
pub struct Args {
    /// The file to read; - is standard input
    #[arg(short, long = "in", value_name = "FILE", default_value = "-")]
    input: PathBuf,
    /// The file to write; - is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    out: PathBuf,
    /// Write nothing unless the input meets this JSON Schema
    #[arg(short, long, value_name = "FILE")]
    schema: Option<PathBuf>,
    /// The format to write
    #[arg(short, long, default_value = "ucl")]
    format: Format,
}

pub fn run(args: &Args) -> Result {
    let text = input::read(&args.input)?;
    // Recording warnings is slow, so that waits until a macro may be the reason for a failure.
    let skipping = |_| Parser::new().skip_macros(true).record_warnings(true).parse(&text);
    let document = Parser::new().macros(false).parse(&text).or_else(skipping);
    let document = document.map_err(failed("Failed to parse input file"))?;
    let mut skipped = document.warnings();
    skipped.retain(|warning| matches!(warning.kind(), WarningKind::SkippedMacro(_)));
    report::show_briefly(&skipped);
    if let Some(path) = &args.schema {
        let schema =
            Parser::new().parse_file(path).map_err(failed("Failed to parse schema file"))?;
        Schema::new(schema).validate(document.root()).map_err(failed("Validation failed"))?;
    }
    let mut bytes = document.root().emit_as_libucl(args.format.into())?;
    let is_binary = args.format.is_binary();
    if !is_binary {
        bytes.push(b'\n');
    }
    Output { bytes, is_binary }.write_in_place(&args.out)
}

/// Scripts may look for the words that start libucl's messages.
fn failed(start: &str) -> impl Fn(ucl::Error) -> Failure {
    move |error| {
        terminal::tell(&terminal::line(format!("{start}: {error}")));
        Failure::Reported
    }
}
