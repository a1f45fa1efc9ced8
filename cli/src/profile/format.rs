//! The format of a profile. A later release may add keys, so an unknown one is only a warning. It
//! raises `version` only for a profile that an earlier release would misread.

use std::path::Path;

use glob::Pattern;
use ucl::{Diagnostic, Kind, Limit, Parser, Schema, Severity, ValueRef};

use super::{FileRule, Profile, find};
use crate::{Failure, Result, report};

const VERSION: i64 = 1;

const SCHEMA: &str = r##"
    type = object; additionalProperties = false
    definitions { strings { type = [string, array]; items { type = string } } }
    properties {
        version { type = integer }
        extends { enum = [rspamd, pkg, none] }
        main { "$ref" = "#/definitions/strings" }
        variables { type = object; additionalProperties { type = [string, integer] } }
        placeholders { "$ref" = "#/definitions/strings" }
        templates {
            type = [boolean, object]; additionalProperties = false
            properties { environment_prefix { type = string } }
        }
        macros { "$ref" = "#/definitions/strings" }
        allow { "$ref" = "#/definitions/strings" }
        ignore { "$ref" = "#/definitions/strings" }
        files {
            type = array
            items {
                type = object; additionalProperties = false; required = [match]
                properties {
                    match { "$ref" = "#/definitions/strings" }
                    schema { type = [string, object] }
                    ignore_case { type = boolean }
                    lenient { type = boolean }
                    literal { type = boolean }
                    starts_with { type = string }
                }
            }
        }
    }
"##;

/// The profile that `text` holds, which is built in unless it has a `path`.
pub fn read(text: &[u8], path: Option<&Path>) -> Result<Profile> {
    let parser = offline_parser().record_origins(path.is_some());
    let document =
        path.map_or_else(|| parser.parse(text), |path| parser.parse_as_file(text, path))?;
    let top = document.root();
    if let Some(path) = path {
        validate(top, path)?;
    }
    let base =
        top.get("extends").and_then(ValueRef::as_str).and_then(|it| find::built_in(it.as_ref()));
    let mut profile = base.transpose()?.unwrap_or_default();
    let folder = path.and_then(|path| Some(std::path::absolute(path).ok()?.parent()?.to_owned()));

    if top.get("main").is_some() {
        profile.main = strings(top, "main").map(Into::into).collect();
    }
    let variables =
        top.get("variables").into_iter().flat_map(ValueRef::values).flat_map(ValueRef::members);
    profile.variables.extend(variables.map(|(name, value)| {
        let text = value.as_str().map_or_else(|| value.to_string(), Into::into);
        (String::from_utf8_lossy(name).into(), text)
    }));
    if let Some(templates) = top.get("templates") {
        let prefix = strings(templates, "environment_prefix").next().map(Into::into);
        let prefix = prefix.or(profile.environment_prefix).unwrap_or_default();
        profile.environment_prefix = (templates.as_bool() != Some(false)).then_some(prefix);
    }
    profile.placeholders.extend(strings(top, "placeholders").map(Into::into));
    profile.macros.extend(strings(top, "macros").map(Into::into));
    profile.allow.extend(strings(top, "allow").map(Into::into));
    profile.ignore.extend(patterns(top, "ignore")?);
    let rules = items(top, "files").map(|rule| file_rule(rule, folder.as_deref()));
    profile.files.splice(0..0, rules.collect::<Result<Vec<_>>>()?);
    Ok(Profile { folder, ..profile })
}

/// A profile may apply unasked, so it fetches no URL.
fn offline_parser() -> Parser {
    Parser::new().limit(Limit::FetchMillis, 0)
}

fn validate(top: ValueRef<'_>, path: &Path) -> Result {
    if top.get("version").and_then(ValueRef::as_i64).is_some_and(|version| version > VERSION) {
        let message = format!("the profile {} needs a later release of ucl", path.display());
        return Err(Diagnostic::error(message).into());
    }
    let mut findings = Schema::new(Parser::new().parse(SCHEMA)?).findings(top, true);
    let error =
        findings.iter().position(|it| it.severity == Severity::Error).map(|at| findings.remove(at));
    findings.into_iter().for_each(report::show_once);
    error.map_or(Ok(()), |error| Err(error.into()))
}

fn file_rule(rule: ValueRef<'_>, folder: Option<&Path>) -> Result<FileRule> {
    let is_on = |key| rule.get(key).and_then(ValueRef::as_bool) == Some(true);
    let schema = rule.get("schema").map(|schema| match (schema.as_str(), folder) {
        (Some(name), Some(folder)) => {
            offline_parser().record_origins(true).parse_file(folder.join(name))
        }
        _ => Ok(schema.to_value().into()),
    });
    Ok(FileRule {
        patterns: patterns(rule, "match")?,
        schema: schema.transpose()?.map(|it| Schema::new(it).offline(true)),
        ignore_case: is_on("ignore_case"),
        is_lenient: is_on("lenient"),
        is_literal: is_on("literal"),
        starts_with: strings(rule, "starts_with").collect(),
    })
}

/// The values of `key`, with the elements of any array in its place.
fn items<'a>(object: ValueRef<'a>, key: &str) -> impl Iterator<Item = ValueRef<'a>> + use<'a> {
    let values = object.get(key).into_iter().flat_map(ValueRef::values);
    values.flat_map(|it| it.elements().chain((it.kind() != Kind::Array).then_some(it)))
}

fn strings<'a>(object: ValueRef<'a>, key: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    items(object, key).filter_map(ValueRef::as_str)
}

fn patterns(object: ValueRef<'_>, key: &str) -> Result<Vec<Pattern>> {
    let pattern = |item: ValueRef<'_>| {
        Pattern::new(item.as_str().unwrap_or_default()).map_err(|fault| {
            let mut error = Diagnostic::error(format!("this is no pattern: {}", fault.msg));
            error.location = item.origin().map(|origin| origin.location());
            Failure::from(error)
        })
    };
    items(object, key).map(pattern).collect()
}
