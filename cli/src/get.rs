//! `ucl get`.

use ucl::{Kind, Value, ValueRef};

use crate::args::Get;
use crate::output::{self, Output};
use crate::select::{Selection, is_container};
use crate::{Result, input};

pub fn run(args: &Get) -> Result {
    let document = input::load(&args.reading.parser(), &args.file)?;
    let selection = Selection::new(document.root(), &args.path);
    let values: Vec<_> = selection.counting(selection.depth()).map(|found| found.value).collect();
    match values[..] {
        [] => Err(selection.absence().into()),
        _ if !values.iter().copied().any(is_container) => {
            let lines = values.into_iter().flat_map(|value| [bare(value), b"\n".into()]);
            output::print(&lines.flatten().collect::<Vec<u8>>())
        }
        [container] => Output::of(container, args.format)?.print(),
        _ => {
            let all = Value::from_iter(values.into_iter().map(ValueRef::to_value));
            Output::of(all.view(), args.format)?.print()
        }
    }
}

/// A scalar without quotes. A time is its seconds.
pub fn bare(value: ValueRef<'_>) -> Vec<u8> {
    match (value.kind(), value.as_f64(), value.as_bytes()) {
        (Kind::Float | Kind::Time, Some(number), _) => format!("{number:?}").to_lowercase().into(),
        (_, _, Some(text)) => text.into(),
        _ => format!("{value:?}").into(),
    }
}
