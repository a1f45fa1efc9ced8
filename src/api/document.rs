//! What a parser gives.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Location, Value, ValueRef, WarningKind};
use crate::inert::Inert;
use crate::parse::Origins;

/// A tree as it was parsed, with its origins and warnings if those were
/// [recorded](crate::Parser::record_origins).
///
/// ```
/// let document = ucl::Parser::new().parse("port = 80")?;
/// assert_eq!(document.root().get("port").and_then(|port| port.as_i64()), Some(80));
/// # Ok::<(), ucl::Error>(())
/// ```
pub struct Document {
    pub(super) value: Value,
    pub(crate) origins: Option<Arc<Origins>>,
    pub(super) file: Option<PathBuf>,
}

impl Document {
    /// The top value.
    pub fn root(&self) -> ValueRef<'_> {
        ValueRef { origins: self.origins.as_ref(), ..self.value.view() }
    }

    /// The warnings and notes, in the order in which they were met.
    pub fn warnings(&self) -> Vec<Warning> {
        Warning::all(self.origins.as_ref())
    }

    /// The tree, to edit or to keep. Its origins are left behind.
    pub fn into_value(self) -> Value {
        self.value
    }

    /// The first input, without a byte order mark and as UTF-8, if it was recorded.
    pub(crate) fn text(&self) -> &[u8] {
        let source = self.origins.as_ref().and_then(|origins| origins.sources().first());
        source.map_or(&[], |source| &source.text)
    }
}

impl From<Value> for Document {
    fn from(value: Value) -> Self {
        Self { value, origins: None, file: None }
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// Something that UCL accepts but people rarely mean.
///
/// ```
/// let document = ucl::Parser::new().record_origins(true).parse("a = 1\n// b is next\n")?;
/// assert_eq!(document.warnings()[0].to_string(), "2:1: `//` is read as a key, not as a comment");
/// # Ok::<(), ucl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Warning {
    pub(super) kind: WarningKind,
    pub(super) location: Location,
}

impl Warning {
    pub(crate) fn all(origins: Option<&Arc<Origins>>) -> Vec<Self> {
        let Some(origins) = origins else { return Vec::new() };
        let warnings = origins.warnings().iter().map(|warning| Self {
            kind: warning.kind.clone(),
            location: Location::recorded(origins, warning.place.clone()),
        });
        warnings.collect()
    }

    /// What is doubtful. It displays as the message.
    pub fn kind(&self) -> &WarningKind {
        &self.kind
    }

    /// The text in question.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, Inert(&self.kind))
    }
}
