//! Documents, with the settings to read them.
//!
//! The generators keep clear of what `docs/differences.md` lists. Much of that takes two things
//! together, such as a merge and a scalar, so each document has a [`Theme`] that allows only one.

use std::ffi::c_int;

use ucl_fuzz::dice::Dice;
use ucl_fuzz::harness::ffi;
use ucl_fuzz::harness::handles::{Manner, Syntax};
use ucl_fuzz::harness::value::Bytes;

use super::{binary, text};

const STRATEGIES: [u8; 3] = [APPEND, REWRITE, ERROR];
const APPEND: u8 = 0;
const MERGE: u8 = 1;
const REWRITE: u8 = 2;
const ERROR: u8 = 3;
const ZEROCOPY: c_int = 1 << 1;
const NO_TIME: c_int = 1 << 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    /// Priorities, and each strategy but `merge`.
    Plain,
    /// `merge`. Scalars have keys of their own, as 0.9.4 lets one replace a container.
    Merge,
    /// `NO_IMPLICIT_ARRAYS`, without the priorities that make 0.9.4 lose values.
    Gather,
    /// `.inherit`. No inner container shares its key, as libucl would copy only the first.
    Inherit,
    /// `SAVE_COMMENTS`, with comments only where 0.9.4 keeps them in place.
    Comments,
    /// Simple text with one stray mark, or cut short.
    Damage,
}

#[derive(Debug)]
pub struct Document {
    pub theme: Theme,
    pub flags: c_int,
    pub chunks: Vec<(Bytes, Manner)>,
}

impl Document {
    pub fn generate(dice: &mut Dice<'_>) -> Self {
        use Theme::{Comments, Damage, Gather, Inherit, Merge, Plain};

        let theme = dice.pick(&[Plain, Plain, Plain, Merge, Gather, Inherit, Comments, Damage]);
        let syntax = match (theme, dice.below(8)) {
            (Plain | Merge | Gather, 6) => Syntax::MessagePack,
            (Plain, 7) => Syntax::SExpression,
            _ => Syntax::Text,
        };
        let mut flags = match theme {
            Gather => ffi::NO_IMPLICIT_ARRAYS,
            Comments => ffi::SAVE_COMMENTS,
            _ => 0,
        };
        for flag in [ffi::KEY_LOWERCASE, ZEROCOPY, NO_TIME, ffi::DISABLE_MACRO] {
            flags |= if dice.one_in(6) { flag } else { 0 };
        }
        // 0.9.4 refuses a disabled macro, and 0.10.0 skips it. A stray dot makes one too.
        if theme == Damage {
            flags &= !ffi::DISABLE_MACRO;
        }
        let has_macros = flags & ffi::DISABLE_MACRO == 0;

        let may_be_two = syntax == Syntax::Text && !matches!(theme, Comments | Damage);
        let count = if may_be_two && dice.one_in(3) { 2 } else { 1 };
        let mut memory = text::Memory::default();
        let chunk = |_| {
            let strategy = match theme {
                Merge => MERGE,
                Plain | Gather | Inherit if dice.one_in(3) => dice.pick(&STRATEGIES),
                _ => APPEND,
            };
            // 0.9.4 passes over this error in MessagePack, and with zero copy its message reads
            // past the end of the key.
            let is_unsound = strategy == ERROR && (syntax != Syntax::Text || flags & ZEROCOPY != 0);
            let strategy = if is_unsound { APPEND } else { strategy };
            let priority = if theme != Gather && dice.one_in(3) { dice.below(4) as u8 } else { 0 };
            let bytes = match syntax {
                Syntax::MessagePack => binary::message_pack(dice, theme),
                Syntax::SExpression => binary::s_expression(dice),
                _ => text::generate(dice, theme, has_macros, &mut memory),
            };
            (Bytes(bytes), Manner { priority, strategy, syntax })
        };
        Self { theme, flags: flags | ffi::NO_FILEVARS, chunks: (0..count).map(chunk).collect() }
    }
}
