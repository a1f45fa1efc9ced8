//! The documents that are open, and what has been found in them since the last change.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lsp_server::Notification;
use serde_json::{Value, json};
use ucl::{Limit, Location, SyntaxTree};

use super::lines::{Columns, Lines};
use super::{findings, uri};
use crate::args::{InputFormat, Reading};
use crate::checking::{self, Checked, Mains};
use crate::input::{self, Context, Source};

struct Open {
    text: String,
    version: Value,
    /// Its real path. Text that has never been saved has none.
    path: Option<PathBuf>,
}

pub struct Workspace {
    reading: Reading,
    pub columns: Columns,
    open: BTreeMap<String, Open>,
    /// By URI, unless something has changed since.
    checks: Option<BTreeMap<String, (Context, Checked)>>,
    /// The URIs for which the editor has diagnostics.
    published: BTreeSet<String>,
    has_news: bool,
}

/// An open document, with all that a request needs.
pub struct File<'w> {
    pub workspace: &'w Workspace,
    pub uri: &'w str,
    pub path: Option<&'w Path>,
    pub text: &'w str,
    pub lines: Lines<'w>,
    pub tree: SyntaxTree<'w>,
    pub context: &'w Context,
    pub checked: &'w Checked,
}

impl Workspace {
    pub fn new(reading: Reading) -> Self {
        let (open, published) = Default::default();
        Self {
            reading,
            columns: Columns::default(),
            open,
            checks: None,
            published,
            has_news: false,
        }
    }

    pub fn open(&mut self, uri: &str, text: &str, version: &Value) {
        let path = uri::to_path(uri).map(|path| input::real_path(&path));
        // Offsets of the library start after a byte order mark, and editors do not show one.
        let text = text.trim_start_matches('\u{feff}').into();
        self.open.insert(uri.into(), Open { text, version: version.clone(), path });
        self.forget_checks();
    }

    pub fn change(&mut self, uri: &str, changes: &[Value], version: &Value) {
        let Some(open) = self.open.get_mut(uri) else { return };
        for (new, range) in
            changes.iter().filter_map(|it| Some((it["text"].as_str()?, &it["range"])))
        {
            let span = Lines::new(open.text.as_bytes(), self.columns).span(range);
            if let Some(span) = span.or(range.is_null().then_some(0..open.text.len())) {
                open.text.replace_range(span, new);
            }
        }
        open.text.drain(..open.text.len() - open.text.trim_start_matches('\u{feff}').len());
        open.version = version.clone();
        self.forget_checks();
    }

    pub fn close(&mut self, uri: &str) {
        self.open.remove(uri);
        self.forget_checks();
    }

    pub fn forget_checks(&mut self) {
        (self.checks, self.has_news) = (None, true);
    }

    pub fn file(&mut self, uri: &str) -> Option<File<'_>> {
        self.check();
        let ((uri, open), (context, checked)) =
            (self.open.get_key_value(uri)?, self.checks.as_ref()?.get(uri)?);
        let tree = SyntaxTree::parse(open.text.as_bytes()).ok()?;
        let tree = input::minding_templates(tree, context.profile.has_templates()).ok()?;
        let (lines, path) = (Lines::new(open.text.as_bytes(), self.columns), open.path.as_deref());
        Some(File { workspace: self, uri, path, text: &open.text, lines, tree, context, checked })
    }

    /// The diagnostics of every file that has or had some, if they may have changed.
    pub fn news(&mut self) -> Vec<Notification> {
        if !std::mem::take(&mut self.has_news) {
            return Vec::new();
        }
        self.check();
        let checked =
            self.checks.iter().flatten().map(|(uri, (_, checked))| (uri.as_str(), checked));
        let mut by_uri = findings::by_uri(self, checked);
        let with_findings = by_uri.keys().cloned().collect();
        for uri in std::mem::replace(&mut self.published, with_findings)
            .into_iter()
            .chain(self.open.keys().cloned())
        {
            by_uri.entry(uri).or_default();
        }
        let publish = |(uri, diagnostics): (String, Vec<Value>)| {
            let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
            if let Some(open) = self.open.get(&uri).filter(|open| open.version.is_i64()) {
                params["version"] = open.version.clone();
            }
            Notification::new("textDocument/publishDiagnostics".into(), params)
        };
        by_uri.into_iter().map(publish).collect()
    }

    /// What the editor calls the file of `location`, in a check of the document `own`.
    pub fn uri_of(&self, location: &Location, own: &str) -> String {
        location.file().map_or_else(|| own.into(), |path| self.uri_of_path(path))
    }

    pub fn uri_of_path(&self, path: &Path) -> String {
        let open = self.open.iter().find(|(_, open)| open.path.as_deref() == Some(path));
        open.map_or_else(|| uri::of_path(path), |(uri, _)| uri.clone())
    }

    /// `location` as the protocol has it.
    pub fn place(&self, location: &Location, own: &str) -> Value {
        let lines = Lines::new(location.source_text().unwrap_or_default(), self.columns);
        let span = location.source_text().map_or(0..0, |_| location.span());
        json!({ "uri": self.uri_of(location, own), "range": lines.range(span) })
    }

    fn check(&mut self) {
        if self.checks.is_none() {
            let mut mains = Mains::default();
            let all = self
                .open
                .iter()
                .filter_map(|(uri, open)| Some((uri.clone(), self.check_one(open, &mut mains)?)));
            self.checks = Some(all.collect());
        }
    }

    fn check_one(&self, open: &Open, mains: &mut Mains) -> Option<(Context, Checked)> {
        let path = open.path.as_deref().unwrap_or("-".as_ref());
        let (mut context, bad_profile) = match self.reading.context(path) {
            Ok(context) => (context, None),
            Err(failure) => {
                let plain = Reading { profile: Some("none".into()), ..self.reading.clone() };
                (plain.context(path).ok()?, failure.into_diagnostic())
            }
        };
        let unsaved = self.open.values().filter_map(|open| Some((open.path.as_ref()?, &open.text)));
        let offline = context.parser.limit(Limit::FetchMillis, 0);
        context.parser = unsaved.fold(offline, |parser, (path, text)| parser.unsaved(path, text));
        let source = Source::of(path, open.text.clone().into(), Some(InputFormat::Ucl));
        let mut checked = checking::check(&source, &context, mains).ok()?;
        if context.profile.ignores(path) {
            checked.diagnostics.clear();
        }
        checked.diagnostics.extend(bad_profile);
        Some((context, checked))
    }
}
