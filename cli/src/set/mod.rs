//! `ucl set`: one splice in the text of a file.
//!
//! UCL's meaning depends on much around a value, so no splice is trusted. Each is parsed, and
//! the first that changes the one value and nothing else is written.

mod encoding;
mod layout;
mod literal;
mod paths;
mod splice;
mod target;
mod verify;
mod whole;

use std::ops::Range;

use ucl::{InputFormat, Kind, Parser, ValueRef};

use self::encoding::Encoding;
use self::layout::Layout;
use self::literal::Literal;
use self::target::Target;
use self::verify::Verdict;
use crate::args::Set;
use crate::replace::Original;
use crate::report::Diagnostic;
use crate::select::{Selection, kind_name};
use crate::{Failure, Result, input};

pub fn run(args: &Set) -> Result {
    if input::is_standard(&args.file) {
        return Err(Failure::Usage("set needs a file to change, not standard input"));
    }
    if args.path.is_empty() {
        return Err(Failure::Usage("set needs a path with at least one key"));
    }
    let mut file = Original::open(&args.file)?;
    let bytes = file.read()?;
    let parser = args.reading.parser().record_origins(true);
    // A fault in the main file should show before anything is changed.
    args.main.as_ref().map(|main| parser.parse_file(main)).transpose()?;
    let mut change = change(args, &parser, &bytes)?;
    if change.bytes != bytes {
        file.replace(&change.bytes)?;
    }
    if let Some(main) = &args.main {
        let main = input::with_warnings_shown(parser.parse_file(main))?;
        change.overridden = whole::check(&main, &args.file, &change.span);
    }
    change.retyped.iter().chain(&change.overridden).for_each(Diagnostic::show);
    Ok(())
}

/// The new contents of a file, and what to say about them.
struct Change {
    bytes: Vec<u8>,
    /// Where the value is in their text.
    span: Range<usize>,
    retyped: Option<Diagnostic>,
    overridden: Option<Diagnostic>,
}

fn change(args: &Set, parser: &Parser, bytes: &[u8]) -> Result<Change> {
    if InputFormat::detect(bytes) != InputFormat::Text {
        let error = Diagnostic::error("set changes text, and this file is in a binary format");
        return Err(error.hint("`ucl convert` makes text of it, and back").into());
    }
    let old = input::with_warnings_shown(parser.parse_as_file(bytes, &args.file))?;
    let (encoding, text) = Encoding::decode(bytes);
    let is_ascii = args.value.is_ascii() && args.path.steps().all(<[u8]>::is_ascii);
    if !is_ascii && str::from_utf8(&text).is_err() {
        let error = Diagnostic::error("the file is not UTF-8, so only ASCII can be added to it");
        return Err(error.hint("save it as UTF-8 first").into());
    }

    let before = Selection::new(old.root(), &args.path);
    let target = Target::find(&before, &text)?;
    let layout = Layout::of(&text, &args.file);
    let literal = Literal::new(args, &layout, parser)?;
    let mut refusal = None;
    for splice in splice::candidates(&target, &args.path, &literal.text, &layout) {
        let changed = encoding.encode(&splice.apply(&text));
        let Ok(new) = parser.parse_as_file(&changed, &args.file) else { continue };
        let after = Selection::new(new.root(), &args.path);
        match verify::judge(&before, &after, &target, &splice, literal.value.view()) {
            Verdict::Garbled => {}
            Verdict::Refused(why) => refusal = refusal.or(Some(why)),
            Verdict::Good(span, overridden) => {
                let retyped = target.old_value().and_then(|old| retyped(&before, old, &literal));
                return Ok(Change { bytes: changed, span, retyped, overridden });
            }
        }
    }
    let garbled = || {
        Diagnostic::error(format!(
            "`{}` cannot be set without changing more of the file",
            args.path
        ))
        .at(target.location())
        .hint("the file is as it was; use an editor")
    };
    Err(refusal.unwrap_or_else(garbled).into())
}

/// Warns of a change of type, as when `1.10` was meant as a version.
fn retyped(before: &Selection<'_>, old: ValueRef<'_>, new: &Literal) -> Option<Diagnostic> {
    let (was, is) = (kind_name(old), kind_name(new.value.view()));
    let both_numeric = old.as_f64().is_some() && new.value.view().as_f64().is_some();
    if was == is || both_numeric || [was, is].contains(&"null") {
        return None;
    }
    let warning = Diagnostic::warning(format!("`{}` was {was}, and is now {is}", before.path));
    Some(if old.kind() == Kind::String {
        warning.hint("`--string` sets a string")
    } else {
        warning
    })
}
