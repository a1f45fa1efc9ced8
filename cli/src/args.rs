//! The command line. The comments here are its help.

use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use ucl::{Indent, KeyPath};

const FILE_HELP: &str = "The file to read; - is standard input, as is none without a profile";
const PROFILE_HELP: &str =
    "How a program reads its files: rspamd, pkg, none, or a file of your own";
const PATH_HELP: &str =
    "Keys and array indices, as in servers.0.host; a key with a dot goes in double quotes";

/// Convert, check, query, compare, edit and tidy files in UCL, JSON, MessagePack or CBOR
#[derive(Parser)]
#[command(name = "ucl", version, after_help = "Exit status: 0, 1 for bad input, 2 for bad usage.")]
pub struct Ucl {
    #[command(subcommand)]
    pub command: Command,
    /// When messages and differences are in colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, default_missing_value = "always")]
    pub color: Colour,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a file in another format, with its includes and variables resolved
    Convert(Convert),
    /// Find errors, likely mistakes and violations of a schema
    Check(Check),
    /// Print the value at a path
    Get(Get),
    /// Show where a value was set, and which values it overrode
    Explain(Explain),
    /// Print a line for each value
    List(List),
    /// Show what differs in meaning between two files
    #[command(after_help = "Exit status: 0 if they mean the same, 1 if not, 2 for trouble.")]
    Diff(Diff),
    /// Change or add one value, and leave the rest of the file as it is
    Set(Put),
    /// Append a value to an array, or give a key one more value
    Add(Put),
    /// Remove a key or an element, with its line and its own comment
    Unset(Unset),
    /// Tidy the indentation and spacing of files, in place
    Fmt(Fmt),
    /// Serve an editor, as a language server on standard input and output
    Lsp(Lsp),
    /// Print a script of completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Convert {
    #[arg(help = FILE_HELP)]
    pub file: Option<PathBuf>,
    /// The format to write [default: ucl]
    #[arg(short, long)]
    pub format: Option<Format>,
    /// The file to write; - is standard output
    #[arg(short, long, default_value = "-")]
    pub out: PathBuf,
    /// Write nothing unless the input meets this JSON Schema
    #[arg(short, long)]
    pub schema: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Check {
    /// The files or folders to check; - is standard input, as is none without a profile
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// A JSON Schema that each file must meet
    #[arg(short, long)]
    pub schema: Option<PathBuf>,
    /// Messages on standard error, or a JSON array on standard output
    #[arg(short, long, default_value = "text")]
    pub format: ReportFormat,
    /// Also show each skipped optional include, and each use of an undefined variable
    #[arg(short, long)]
    pub verbose: bool,
    /// Fail on warnings too
    #[arg(long)]
    pub strict: bool,
    /// Make the corrections that are certain
    #[arg(long)]
    pub fix: bool,
    /// Show no warning with this code
    #[arg(long, value_name = "CODE", value_delimiter = ',', hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(ucl::Checker::codes()))]
    pub allow: Vec<String>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Get {
    #[arg(help = PATH_HELP, value_parser = key_path())]
    pub path: KeyPath,
    #[arg(help = FILE_HELP)]
    pub file: Option<PathBuf>,
    /// The format of an object or array
    #[arg(short, long, default_value = "ucl")]
    pub format: Format,
    /// Write scalars in that format too, and several values as one array
    #[arg(long)]
    pub formatted: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Explain {
    #[arg(help = PATH_HELP, value_parser = key_path())]
    pub path: KeyPath,
    #[arg(help = FILE_HELP)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct List {
    #[arg(help = FILE_HELP)]
    pub file: Option<PathBuf>,
    /// Only the values at this path or below it
    #[arg(long, value_name = "PATH", value_parser = key_path())]
    pub under: Option<KeyPath>,
    /// Add the file and line of each value
    #[arg(long)]
    pub origins: bool,
    /// Only the values that override another, or come in at a raised priority
    #[arg(long)]
    pub changed: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Diff {
    /// The first file; - is standard input
    pub old: PathBuf,
    /// The second file
    pub new: PathBuf,
    /// Lines that start with - or +, or a JSON array
    #[arg(short, long, default_value = "text")]
    pub format: ReportFormat,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Put {
    #[arg(help = PATH_HELP, value_parser = key_path())]
    pub path: KeyPath,
    /// A UCL value such as 80, 10s, true or [a, b]; any other text is a string
    #[arg(allow_hyphen_values = true)]
    pub value: String,
    #[command(flatten)]
    pub editing: Editing,
}

#[derive(Args)]
pub struct Unset {
    #[arg(help = PATH_HELP, value_parser = key_path())]
    pub path: KeyPath,
    /// Only the values, or elements of an array, that equal this one
    #[arg(long, allow_hyphen_values = true)]
    pub value: Option<String>,
    #[command(flatten)]
    pub editing: Editing,
}

#[derive(Args)]
pub struct Editing {
    /// The file to change
    pub file: PathBuf,
    /// Take VALUE as a string, whatever it looks like
    #[arg(long)]
    pub string: bool,
    /// The file that includes FILE, in which to look for an override
    #[arg(long, value_name = "MAIN")]
    pub main: Option<PathBuf>,
    /// Make FILE if it is missing
    #[arg(long)]
    pub create: bool,
    /// Print a unified diff, and change nothing
    #[arg(short = 'n', long)]
    pub dry_run: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Fmt {
    /// The files or folders to tidy; - goes from standard input to standard output
    #[arg(value_name = "FILE", default_value = "-")]
    pub files: Vec<PathBuf>,
    /// Change nothing, but name each file that is not tidy, and fail if there is one
    #[arg(long)]
    pub check: bool,
    /// A number of spaces, or tab [default: what the file mostly has, or else 4]
    #[arg(long, value_parser = indent)]
    pub indent: Option<Indent>,
    #[arg(long, value_name = "NAME|FILE", help = PROFILE_HELP)]
    pub profile: Option<PathBuf>,
}

#[derive(Args)]
pub struct Lsp {
    /// Is always so; some editors pass it
    #[arg(long, hide = true)]
    pub stdio: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Input {
    /// The format to read, instead of the one that the first bytes suggest
    #[arg(long, value_name = "FORMAT")]
    pub from: Option<InputFormat>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args, Clone, Default)]
pub struct Reading {
    #[arg(long, value_name = "NAME|FILE", help = PROFILE_HELP)]
    pub profile: Option<PathBuf>,
    /// Define the variable $NAME
    #[arg(short = 'D', long = "define", value_name = "NAME=VALUE", value_parser = variable())]
    pub variables: Vec<Variable>,
    /// Define a variable for each one of the environment; -D overrides them
    #[arg(long)]
    pub env: bool,
    /// Replace no variable in a value, so that $FILENAME stays text
    #[arg(long)]
    pub literal: bool,
    /// Let the input name no file or URL, and tighten the limits
    #[arg(long)]
    pub untrusted: bool,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Vec<u8>,
    pub value: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Format {
    Ucl,
    Json,
    CompactJson,
    Yaml,
    Msgpack,
    Cbor,
}

impl Format {
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Msgpack | Self::Cbor)
    }
}

impl From<Format> for ucl::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Ucl => Self::Ucl,
            Format::Json => Self::Json,
            Format::CompactJson => Self::CompactJson,
            Format::Yaml => Self::Yaml,
            Format::Msgpack => Self::MessagePack,
            Format::Cbor => Self::Cbor,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum InputFormat {
    Ucl,
    Json,
    Yaml,
    Msgpack,
    Cbor,
    Sexp,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Colour {
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
}

fn key_path() -> impl TypedValueParser<Value = KeyPath> {
    OsStringValueParser::new().try_map(|text: OsString| match text.as_bytes() {
        [] => Err("it is empty; the whole document is `.`"),
        bytes => Ok(bytes.into()),
    })
}

fn variable() -> impl TypedValueParser<Value = Variable> {
    OsStringValueParser::new().try_map(|text: OsString| {
        let bytes = text.as_bytes();
        match bytes.iter().position(|&byte| byte == b'=') {
            None | Some(0) => Err("it must be a name, `=` and a value"),
            Some(at) => Ok(Variable { name: bytes[..at].into(), value: bytes[at + 1..].into() }),
        }
    })
}

fn indent(text: &str) -> Result<Indent, &'static str> {
    match (text, text.parse()) {
        ("tab", _) => Ok(Indent::Tab),
        (_, Ok(count @ 0..=16)) => Ok(Indent::Spaces(count)),
        _ => Err("it must be `tab`, or a number up to 16"),
    }
}
