//! What a rule has found in one text.

use std::ops::Range;

use crate::{Diagnostic, Fix, Location, Severity};

#[derive(Clone)]
pub struct Finding {
    pub code: &'static str,
    pub span: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
    pub fix: Option<(Range<usize>, String, bool)>,
    pub related: Option<(Range<usize>, &'static str)>,
    /// Text that is misread because of it, each with what to read at its start instead.
    pub hidden: Vec<(Range<usize>, &'static str)>,
    /// Whether all later text may be misread too.
    pub derails: bool,
    pub hides_rest: bool,
    pub is_error: bool,
}

impl Finding {
    pub fn warning(code: &'static str, span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            code,
            span,
            message: message.into(),
            hint: None,
            fix: None,
            related: None,
            hidden: Vec::new(),
            derails: false,
            hides_rest: false,
            is_error: false,
        }
    }

    pub fn error(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { is_error: true, ..Self::warning("syntax", span, message) }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Offers `text` in place of what it points at.
    pub fn offer(self, text: impl Into<String>) -> Self {
        let span = self.span.clone();
        self.offer_at(span, text)
    }

    pub fn offer_at(self, span: Range<usize>, text: impl Into<String>) -> Self {
        Self { fix: Some((span, text.into(), false)), ..self }
    }

    /// Says whether what it offers is sure to be what was meant.
    pub fn certain_if(self, is_certain: bool) -> Self {
        Self { fix: self.fix.map(|(span, text, _)| (span, text, is_certain)), ..self }
    }

    pub fn certain(self) -> Self {
        self.certain_if(true)
    }

    pub fn also(self, span: Range<usize>, label: &'static str) -> Self {
        Self { related: Some((span, label)), ..self }
    }

    pub fn hide(self, span: Range<usize>) -> Self {
        self.hide_under((span, ""))
    }

    /// Hides a value, and leaves a harmless one.
    pub fn hide_value(self, span: Range<usize>) -> Self {
        self.hide_under((span, "0"))
    }

    pub fn hide_under(mut self, cover: (Range<usize>, &'static str)) -> Self {
        self.hidden.push(cover);
        self
    }

    /// Says that it hides all the rest, and with that any mark that closes.
    pub fn unfinished(self) -> Self {
        Self { hides_rest: true, ..self.derailing() }
    }

    pub fn derailing(self) -> Self {
        Self { derails: true, ..self }
    }

    /// It as a diagnostic about the text that `text` points into.
    pub fn locate(self, text: &Location) -> Diagnostic {
        let mut diagnostic =
            Diagnostic::warning(self.code, self.message).at(text.with_span(self.span));
        if self.is_error {
            (diagnostic.severity, diagnostic.code) = (Severity::Error, "syntax");
        }
        diagnostic.hint = self.hint;
        diagnostic.related.extend(self.related.map(|(span, label)| (text.with_span(span), label)));
        diagnostic.fix = self.fix.map(|(span, new, is_certain)| Fix {
            location: text.with_span(span),
            text: new,
            is_certain,
        });
        diagnostic
    }
}
