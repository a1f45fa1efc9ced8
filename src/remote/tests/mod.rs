//! URL and signed includes through the parser, with and without their features.

#[cfg(feature = "url")]
mod fetching;
mod server;
#[cfg(feature = "sign")]
mod signing;
#[cfg(not(all(feature = "url", feature = "sign")))]
mod unsupported;

use std::fs;
use std::path::PathBuf;

use crate::parse::{ChunkOptions, Options, Parser};
use crate::schema::{self, Validator};
use crate::tree::NodeRef;

/// What the tests include.
const SETTING: &str = "answer = 42\n";

fn parser() -> Parser {
    Parser::new(Options::empty()).unwrap()
}

/// Parses `text`, and returns whether [`SETTING`] came in. After an error it must not have.
fn include(mut parser: Parser, text: &str) -> Result<bool, String> {
    let outcome = parser.add_chunk(text.as_bytes(), ChunkOptions::default());
    let answer = parser.root().and_then(|root| root.lookup(b"answer")).and_then(NodeRef::to_int);
    assert!(outcome.is_ok() || answer.is_none(), "a refused document was parsed");
    outcome.map(|()| answer == Some(42)).map_err(|error| error.to_string())
}

/// Validates [`SETTING`] against the schema at `url`.
fn validate(url: &str, options: schema::Options) -> Result<(), String> {
    let [schema, document] = [&format!(r#""$ref" = "{url}""#), SETTING].map(|text| {
        let mut parser = parser();
        parser.add_chunk(text.as_bytes(), ChunkOptions::default()).unwrap();
        parser.take_result().unwrap()
    });
    Validator::new(schema.get(), options).validate(document.get()).map_err(|it| it.to_string())
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, String>, reason: &str) {
    assert!(outcome.as_ref().is_err_and(|error| error.contains(reason)), "{outcome:?}");
}

/// A folder that is removed at the end of a test.
struct Folder(PathBuf);

impl Folder {
    fn new(test: &str) -> Self {
        let path = std::env::temp_dir().join(format!("ucl-remote-{test}-{}", std::process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// Returns the file's path.
    fn write(&self, name: &str, contents: &str) -> String {
        let path = self.0.join(name);
        fs::write(&path, contents).unwrap();
        path.to_str().unwrap().to_owned()
    }

    /// The `openssl` command, to be run in this folder.
    #[cfg(any(feature = "url", feature = "sign"))]
    fn openssl(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new("openssl");
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    /// Runs the `openssl` command, and returns its output.
    #[cfg(any(feature = "url", feature = "sign"))]
    fn run_openssl(&self, arguments: &str) -> Vec<u8> {
        let output = self.openssl(arguments).output().expect("this test needs the openssl command");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}
