//! Corrected text.

use crate::Location;
use crate::parse::encoding::{self, Encoding};

/// Text to write in place of some that is at fault.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// The text to replace, which may be empty.
    pub location: Location,
    /// What to write there.
    pub text: String,
    /// Whether nothing else can have been meant, so that nobody need look at it first.
    pub is_certain: bool,
}

impl Fix {
    /// The contents of a file, in their encoding, with `fixes` made, and how many were.
    ///
    /// A fix is left out if it overlaps an earlier one, or was found in another text.
    pub fn apply<'f>(input: &[u8], fixes: impl IntoIterator<Item = &'f Self>) -> (Vec<u8>, usize) {
        let Ok(text) = encoding::decode(input) else { return (input.into(), 0) };
        let mut fixes = Vec::from_iter(fixes);
        fixes.sort_by_key(|fix| fix.location.span().start);
        let (mut fixed, mut copied, mut made, mut compared) = (Vec::new(), 0, 0, None::<&[u8]>);
        for Self { location, text: new, .. } in fixes {
            let (span, source) = (location.span(), location.source_text());
            let is_known = source.zip(compared).is_some_and(|(a, b)| std::ptr::eq(a, b));
            if (is_known || source == Some(&text)) && (made == 0 || span.start > copied) {
                fixed.extend(&text[copied..span.start]);
                fixed.extend(new.as_bytes());
                (copied, made, compared) = (span.end, made + 1, source);
            }
        }
        fixed.extend(&text[copied..]);
        (Encoding::of(input).encode(fixed), made)
    }
}
