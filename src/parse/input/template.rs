//! Jinja templates as rspamd writes them. It expands them before it parses, so they are no part
//! of UCL's grammar, and may stand anywhere.

use std::ops::Range;

use memchr::memmem;

/// A text for each byte of an expression, which the grammar takes as part of a word.
pub const FILLER: u8 = b'_';

pub struct Template<'t> {
    pub span: Range<usize>,
    /// What it asks for, if it has one of the forms that can be expanded here.
    pub lookup: Option<Lookup<'t>>,
}

/// `{= env.NAME =}`, perhaps with `| default "text"` or `|default('text')`.
pub struct Lookup<'t> {
    pub name: &'t str,
    pub default: &'t str,
}

/// The expressions `{= =}`, statements `{% %}` and comments `{# #}` of `text`.
pub fn find(text: &[u8]) -> impl Iterator<Item = Template<'_>> {
    // The next end of each sort, remembered so that many starts do not each search for it.
    let (mut from, mut ends) = (0, [0; 3]);
    memchr::memchr_iter(b'{', text).filter_map(move |start| {
        let mark = *text.get(start + 1).filter(|_| start >= from)?;
        let end = &mut ends[b"=%#".iter().position(|&it| it == mark)?];
        if *end < start + 4 {
            let found = memmem::find(&text[start + 2..], &[mark, b'}']);
            *end = found.map_or(usize::MAX, |len| start + len + 4);
        }
        let inside = text.get(start + 2..*end - 2)?;
        // In UCL, `{#` opens an object and a comment.
        if mark == b'#' && memchr::memchr(b'\n', inside).is_some() {
            return None;
        }
        from = *end;
        let lookup = str::from_utf8(inside).ok().filter(|_| mark == b'=').and_then(lookup);
        Some(Template { span: start..*end, lookup })
    })
}

/// `text` with a word in place of each expression, and a comment in place of each other template
/// and of one that has a line to itself.
pub fn mask(text: &[u8]) -> Vec<u8> {
    let mut masked = text.to_vec();
    for Template { span, .. } in find(text) {
        let is_blank = |byte| matches!(byte, b' ' | b'\t');
        let ends_line = |next: Option<&u8>| next.is_none_or(|it| b"\r\n".contains(it));
        let is_alone = ends_line(text[..span.start].iter().rfind(|it| !is_blank(**it)))
            && ends_line(text[span.end..].iter().find(|it| !is_blank(**it)));
        let (is_expression, bytes) = (text[span.start + 1] == b'=' && !is_alone, &mut masked[span]);
        bytes.fill(FILLER);
        if let ([first, second, .., last_but_one, last], false) = (bytes, is_expression) {
            [*first, *second, *last_but_one, *last] = *b"/**/";
        }
    }
    masked
}

fn lookup(expression: &str) -> Option<Lookup<'_>> {
    let (variable, filter) = match expression.split_once('|') {
        Some((variable, filter)) => (variable, Some(filter.trim())),
        None => (expression, None),
    };
    let name = variable.trim().strip_prefix("env.")?;
    let is_name =
        !name.is_empty() && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    let default = filter.map_or(Some(""), default)?;
    is_name.then_some(Lookup { name, default })
}

fn default(filter: &str) -> Option<&str> {
    let argument = filter.strip_prefix("default")?.trim_start();
    let in_parentheses = argument.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let argument = in_parentheses.unwrap_or(argument).trim();
    let in_quotes = ['"', '\''].into_iter().find_map(|quote| {
        let text = argument.strip_prefix(quote)?.strip_suffix(quote)?;
        (!text.contains([quote, '\\'])).then_some(text)
    });
    in_quotes.or(argument.parse::<i64>().is_ok().then_some(argument))
}
