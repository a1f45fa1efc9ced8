//! Values that look like a number, a time, a size or a keyword, but are not the one meant.

use crate::check::finding::Finding;
use crate::check::text::{Text, is_literal, shown};
use crate::hints::distance;
use crate::syntax::Node;
use crate::{Error, parse};

#[rustfmt::skip]
const TIME_WORDS: &[&str] = &[
    "timeout", "ttl", "expire", "expires", "expiry", "expiration", "interval", "delay", "period",
    "time", "age", "wait", "duration", "keepalive", "backoff", "every", "after", "refresh", "sleep",
    "retry", "grace", "cooldown", "heartbeat", "idle", "deadline", "lease", "pause", "retention",
];
const AMOUNT_WORDS: &[&str] = &["size", "count", "bytes", "ns", "us", "usec", "nsec", "micros"];

/// Each unit of UCL, with its other spellings, which may also have an `s` at the end.
const UNITS: &[(&str, &[&str])] = &[
    ("ms", &["msec", "milli", "millisecond"]),
    ("s", &["sec", "second"]),
    ("min", &["mn", "minute"]),
    ("h", &["hr", "hour"]),
    ("d", &["day"]),
    ("w", &["wk", "week"]),
    ("y", &["yr", "year"]),
    ("kb", &["ki", "kib", "kbyte", "kilobyte"]),
    ("mb", &["mi", "mib", "mbyte", "megabyte"]),
    ("gb", &["gi", "gib", "gbyte", "gigabyte"]),
];

fn wants_time(value: Node<'_>) -> bool {
    value.key_has(TIME_WORDS) && !value.key_has(AMOUNT_WORDS)
}

/// The decimal number that starts `text`, and what follows it.
fn split_number(text: &str) -> Option<(&str, &str)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let sign = usize::from(text.starts_with('-'));
    let whole = sign + digits(&text[sign..]);
    let fraction = text[whole..].strip_prefix('.').map(digits).filter(|&count| count > 0);
    (whole > sign).then(|| text.split_at(whole + fraction.map_or(0, |count| count + 1)))
}

fn unit_for(word: &str) -> Option<&'static str> {
    let word = word.to_ascii_lowercase();
    let is = |name: &str| word == name || name.len() > 1 && word.strip_suffix('s') == Some(name);
    let is_named = |(unit, others): &&(&str, &[&str])| is(unit) || others.iter().any(|it| is(it));
    UNITS.iter().find(is_named).map(|(unit, _)| *unit)
}

pub fn m_for_minutes(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (number, "m" | "M") = split_number(value.as_str())? else { return None };
    let message =
        format!("{} is {number} million: `m` does not mean minutes", shown(value.as_str()));
    wants_time(value).then(|| {
        let finding = Finding::warning("m-for-minutes", value.span(), message);
        finding.hint(format!("minutes are written `{number}min`")).offer(format!("{number}min"))
    })
}

/// `5 min`, `2days` and `1h30min`.
pub fn spelt_unit(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (number, rest) = split_number(value.as_str()).filter(|_| !is_literal(value.as_str()))?;
    let (word, shown) = (rest.trim_start(), shown(value.as_str()));
    let meant = match word.to_ascii_lowercase().as_str() {
        "m" if wants_time(value) => format!("{number}min"),
        "k" | "m" | "g" => format!("{number}{word}"),
        "b" | "byte" | "bytes" if value.key_has(&["size", "limit", "max", "buffer"]) => {
            number.into()
        }
        "t" | "tb" | "tib" => format!("{}gb", number.parse::<f64>().ok()? * 1024.0),
        "mo" | "month" | "months" => format!("{}d", number.parse::<f64>().ok()? * 30.0),
        "us" | "usec" => format!("{}ms", number.parse::<f64>().ok()? / 1000.0),
        _ => unit_for(word)
            .or_else(|| misspelt_unit(word))
            .map(|unit| format!("{number}{unit}"))
            .or_else(|| sum(value.as_str()))?,
    };
    let finding = if is_literal(&format!("{number}{word}")) {
        let message = format!("{shown} is a string, because of the blank before its unit");
        Finding::warning("blank-before-unit", value.span(), message)
    } else {
        let message = format!("{shown} is a string, because UCL has no such unit");
        Finding::warning("unknown-unit", value.span(), message)
    };
    let is_amount = wants_time(value) || value.key_has(&["size", "limit", "max", "min"]);
    let hint = format!("write `{meant}`, or put it in quotes if it is meant as text");
    Some(finding.hint(hint).offer(meant).certain_if(is_amount && unit_for(word).is_some()))
}

/// `timeout = 00:30:00`
pub fn clock(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (hours, rest) = value.as_str().split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    // `start_time` and `after` may well be times of the day.
    let is_length = wants_time(value) && !value.key_has(&["time", "after", "every"]);
    let meant = sum(&format!("{hours}h{minutes}min{seconds}s")).filter(|_| is_length)?;
    let message = format!("{} is a string, because a time needs a unit", shown(value.as_str()));
    let finding = Finding::warning("unknown-unit", value.span(), message);
    Some(finding.hint(format!("write `{meant}`")).offer(meant))
}

fn misspelt_unit(word: &str) -> Option<&'static str> {
    let is_near = |name: &&str| {
        name.len() > 5
            && (5..12).contains(&word.len())
            && distance(word.trim_end_matches('s').as_bytes(), name.as_bytes()) == 1
    };
    UNITS.iter().find(|(_, others)| others.iter().any(is_near)).map(|(unit, _)| *unit)
}

/// A time of several parts, as one.
fn sum(mut text: &str) -> Option<String> {
    const SECONDS: [(&str, u64); 5] =
        [("w", 604_800), ("d", 86_400), ("h", 3600), ("min", 60), ("s", 1)];
    let (mut total, mut smallest) = (0_u64, u64::MAX);
    while !text.is_empty() {
        let (number, rest) = split_number(text)?;
        let (word, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_lowercase).count());
        let unit = if word == "m" { "min" } else { unit_for(word)? };
        smallest = SECONDS.iter().find(|it| it.0 == unit && it.1 < smallest)?.1;
        total = total.checked_add(number.parse::<u64>().ok()?.checked_mul(smallest)?)?;
        text = rest.trim_start();
    }
    let (unit, seconds) = SECONDS.iter().find(|it| it.1 == smallest)?;
    Some(format!("{}{unit}", total / seconds))
}

/// `2,5` and `10,000`.
pub fn comma(text: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (whole, "") = split_number(value.member().and(Some(value.as_str()))?)? else { return None };
    let after = text.after(value.span().end).strip_prefix(',')?;
    let rest = after.split([';', '#', '}']).next()?.trim_end().trim_end_matches(',');
    let digits = rest.trim_end_matches(|it: char| it.is_ascii_alphabetic());
    let groups: Vec<_> = digits.split(',').collect();
    if !groups.iter().all(|it| !it.is_empty() && it.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let span = value.span().start..value.span().end + 1 + rest.len();
    let (meant, what) = match groups[..] {
        _ if whole != "0" && whole.len() <= 3 && groups.iter().all(|it| it.len() == 3) => {
            (format!("{whole}{}", rest.replace(',', "")), "cannot group its digits")
        }
        [fraction] if fraction.len() <= 2 || whole == "0" => {
            (format!("{whole}.{rest}"), "is no decimal point")
        }
        _ => return None,
    };
    let finding =
        Finding::warning("not-a-number", span.clone(), format!("a comma ends a value, and {what}"));
    Some(
        finding
            .hint(format!("write `{meant}`; a list needs brackets, as in `[1, 2]`"))
            .offer(meant)
            .hide_value(span),
    )
}

/// `.5`, `+5`, `1_000`, `1.000.000`, `0o755` and `60 * 60`.
pub fn not_a_number(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let text = value.as_str();
    let is_signed = text.len() < 8
        && !value.key_has(&["phone", "tel", "code", "prefix", "offset", "zone", "tz"]);
    let in_radix = |digits, radix| Some(u64::from_str_radix(digits, radix).ok()?.to_string());
    let meant = match text.as_bytes() {
        [b'.', b'0'..=b'9', ..] if !value.key_has(&["ext", "suffix", "extension"]) => {
            format!("0{text}")
        }
        [b'-', b'.', b'0'..=b'9', ..] => format!("-0{}", &text[1..]),
        [b'+', b'0'..=b'9', ..] if is_signed => text[1..].into(),
        [b'0', b'o', ..] => in_radix(&text[2..], 8)?,
        [b'0', b'b', ..] => in_radix(&text[2..], 2)?,
        [b'0'..=b'9', ..] if text.contains('*') => {
            let mut factors = text.split('*').map(|factor| factor.trim().parse::<i64>().ok());
            factors.try_fold(1_i64, |product, factor| product.checked_mul(factor?))?.to_string()
        }
        [b'1'..=b'9', .., b'.', b'0', b'0', b'0'] if text.matches('.').count() == 2 => {
            let is_grouped = text.split('.').skip(1).all(|group| group.len() == 3);
            Some(text.replace('.', "")).filter(|_| is_grouped && !value.key_has(&["version"]))?
        }
        [b'1'..=b'9', ..] => {
            let mut groups = text.split(['_', ' ', '\'']);
            let is_grouped = groups.next()?.len() <= 3 && groups.all(|group| group.len() == 3);
            text.replace(['_', ' ', '\''], "")
                .parse::<u64>()
                .ok()
                .filter(|_| is_grouped)?
                .to_string()
        }
        _ => format!("-{}", text.strip_prefix(['\u{2212}', '\u{2013}', '\u{2014}'])?),
    };
    (meant != text && is_literal(&meant) && split_number(&meant).is_some()).then(|| {
        let message = format!("{} is a string, not a number", shown(text));
        let hint = format!("write `{meant}`, or put it in quotes if it is meant as text");
        Finding::warning("not-a-number", value.span(), message).hint(hint).offer(meant)
    })
}

/// `8O80` and `- 1.5`, and the checksum `1234e56`.
pub fn slip(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let text = Some(value.as_str())
        .filter(|it| it.starts_with(|first: char| first == '-' || first.is_ascii_digit()))?;
    if text.contains('e')
        && text.len() > 5
        && text.bytes().all(|it| it.is_ascii_hexdigit())
        && is_literal(text)
    {
        let finding = Finding::warning(
            "lost-zero",
            value.span(),
            format!("{} is a number with an exponent, so its digits are lost", shown(text)),
        );
        let is_name =
            value.key_has(&["commit", "hash", "id", "rev", "revision", "sum", "key", "token"]);
        return is_name
            .then(|| finding.hint("put it in quotes to keep them").offer(format!("\"{text}\"")));
    }
    let meant = text.replace('O', "0").replacen("- ", "-", 1);
    let is_number = split_number(&meant).is_some_and(|(_, rest)| rest.is_empty());
    (meant != text && is_number && !value.starts_line()).then(|| {
        let finding = Finding::warning(
            "not-a-number",
            value.span(),
            format!("{} is a string, not a number", shown(text)),
        );
        finding.hint(format!("did you mean `{meant}`?")).offer(meant)
    })
}

/// `0644`, and the version `1.10`.
pub fn lost_zero(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let (text, "") = split_number(value.as_str())? else { return None };
    let message = match text.split_once('.') {
        None if text.len() > 2 && text.starts_with('0') => {
            let number = text.parse::<u64>().ok().filter(|&number| number > 7)?;
            format!(
                "{} is the decimal number {number}: it is not octal, and its zero is lost",
                shown(text)
            )
        }
        Some((_, minor))
            if minor.len() > 1
                && minor.ends_with('0')
                && value.key_has(&["version", "release"]) =>
        {
            format!("the version {} is the number {}", shown(text), text.parse::<f64>().ok()?)
        }
        _ => return None,
    };
    let finding = Finding::warning("lost-zero", value.span(), message);
    Some(finding.hint("put it in quotes to keep its digits").offer(format!("\"{text}\"")))
}

pub fn not_a_keyword(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let meant = match value.as_str() {
        "ture" | "treu" | "tru" | "rtue" | "truee" => "true",
        "flase" | "fasle" | "fales" | "fals" | "fale" | "faslse" => "false",
        "None" if !value.key_has(&["type", "mode", "method", "policy", "action"]) => "null",
        "~" if value.sign().is_some_and(|sign| sign.text() == b":")
            && !value.key_has(&["home", "dir", "path"]) =>
        {
            "null"
        }
        "NULL" | "Null" | "nil" | "undefined" | "undef" => "null",
        _ => return None,
    };
    let message = format!("{} is a string, not `{meant}`", shown(value.as_str()));
    let finding = Finding::warning("not-a-keyword", value.span(), message);
    Some(
        finding
            .hint(format!("write `{meant}`, or put it in quotes if it is meant as text"))
            .offer(meant),
    )
}

/// The parser would find only the first.
pub fn out_of_range(_: Text<'_>, value: Node<'_>) -> Option<Finding> {
    let error = Error::from_parser(&parse::check_range(value.text()).err()?, None);
    Some(super::plain(&error, value.span().start).hide_value(value.span()))
}
