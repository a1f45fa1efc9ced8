//! The rules about the text of one file. Each looks at one token, or at one error, and stands
//! alone.
//!
//! A rule about a token gives a warning, which becomes an error if it hides one. A rule about an
//! error names its cause. The first rule that finds something has the token or the error to itself.

mod backslashes;
mod characters;
mod comments;
mod foreign;
mod habits;
mod heredocs;
mod lists;
mod macros;
mod marks;
mod numbers;
mod openers;
mod pasted;
mod quotes;
mod separators;
mod variables;
mod yaml;

pub use foreign::unknown_templates;
pub use marks::{about_marks, is_about_marks};

use super::finding::Finding;
use super::text::{Fault, Text};
use crate::Error;
use crate::syntax::{Node, Part};

#[rustfmt::skip]
pub const CODES: &[&str] = &[
    "m-for-minutes", "blank-before-unit", "unknown-unit", "not-a-number", "lost-zero",
    "not-a-keyword", "typographic-quotes", "unmatched-quote", "lost-backslash", "cut-value",
    "odd-character", "lone-cr", "not-utf8", "missing-separator", "colon-for-semicolon",
    "blank-in-key", "list-without-brackets", "entry-in-array", "value-from-next-line",
    "text-after-top", "heredoc-start", "heredoc-end", "slashes-as-key", "foreign-comment", "prose",
    "yaml", "yaml-as-ucl", "foreign-syntax", "not-ucl", "macro-without-dot", "macro-value",
    "unknown-option", "unknown-variable", "undefined-variable", "variable-as-text",
    "skipped-include", "skipped-macro", "repeated-section", "misnamed-file", "pasted-twice",
    "set-both-ways", "merge-repeats", "too-many-values", "unknown-key", "letter-for-boolean",
    "digit-escape",
];

type TokenRule = fn(Text<'_>, Node<'_>) -> Option<Finding>;
type FaultRule = fn(Text<'_>, Fault<'_>) -> Option<Finding>;

const KEY: &[TokenRule] = &[
    comments::slashes_as_key,
    characters::odd_character,
    characters::other_script,
    quotes::typographic,
    yaml::nesting,
    macros::without_dot,
    foreign::prose,
    habits::declaration,
    separators::blank_in_key,
];
const BARE: &[TokenRule] = &[
    foreign::conflict_in_array,
    pasted::entity,
    heredocs::bad_start,
    comments::glob_opens_comment,
    comments::hash_cuts_value,
    yaml::block_text,
    yaml::anchor_or_tag,
    characters::odd_character,
    quotes::typographic,
    lists::entry_in_array,
    marks::brace_in_value,
    habits::operator,
    comments::foreign_after_value,
    comments::stray_end,
    foreign::template_in_value,
    separators::semicolon_cuts_value,
    separators::missing,
    numbers::comma,
    lists::without_brackets,
    quotes::opening_missing,
    separators::colon_after_literal,
    lists::commas_missing,
    numbers::out_of_range,
    numbers::m_for_minutes,
    numbers::spelt_unit,
    numbers::clock,
    numbers::not_a_number,
    numbers::slip,
    numbers::lost_zero,
    numbers::not_a_keyword,
    habits::substitution,
    backslashes::continuation,
    backslashes::lost,
    variables::undefined,
];
const QUOTED: &[TokenRule] = &[
    quotes::runaway,
    characters::odd_character,
    lists::without_brackets,
    backslashes::lost,
    habits::substitution,
    variables::undefined,
    variables::in_single_quotes,
];
const FAULT: &[FaultRule] = &[
    foreign::conflict,
    foreign::template,
    foreign::placeholder,
    heredocs::unclosed,
    comments::unclosed,
    quotes::unclosed_single,
    quotes::several_lines,
    quotes::unclosed_double,
    characters::odd_at_error,
    comments::foreign,
    pasted::patch_line,
    pasted::tag,
    yaml::marker,
    macros::at_error,
    quotes::single_quoted_key,
    quotes::doubled,
    quotes::inner,
    marks::parenthesis,
    marks::brace_without_sign,
    habits::at_error,
    lists::at_error,
    marks::misplaced_opening,
    separators::at_error,
    foreign::prose_at_error,
];

/// A finding that makes any other needless.
pub fn about_whole(text: Text<'_>) -> Option<Finding> {
    characters::only_carriage_returns(text)
        .or_else(|| foreign::whole_text(text))
        .or_else(|| openers::missing(text))
}

pub fn about_token(text: Text<'_>, token: Node<'_>) -> Option<Finding> {
    let rules: &[TokenRule] = match token.part() {
        Part::Key => KEY,
        Part::Bare => BARE,
        Part::Quoted => QUOTED,
        Part::Heredoc => &[heredocs::runs_on, variables::undefined],
        Part::Comment => {
            &[characters::carriage_return_in_comment, comments::hash_for_value, macros::as_in_c]
        }
        Part::Open => &[lists::bracketed_address, habits::ini_section],
        Part::Separator => &[comments::semicolon],
        Part::MacroArguments => &[macros::options_run_together, macros::priority],
        Part::MacroValue => {
            &[macros::value, macros::priority, characters::odd_character, quotes::typographic]
        }
        _ => &[],
    };
    rules.iter().find_map(|rule| rule(text, token))
}

pub fn about_fault(text: Text<'_>, fault: Fault<'_>) -> Finding {
    let cause = FAULT.iter().find_map(|rule| rule(text, fault));
    Finding { is_error: true, ..cause.unwrap_or_else(|| plain(fault.error, fault.at)) }
}

/// An error in the parser's own words.
pub fn plain(error: &Error, at: usize) -> Finding {
    error.hint().into_iter().fold(Finding::error(at..at, error.message()), Finding::hint)
}
