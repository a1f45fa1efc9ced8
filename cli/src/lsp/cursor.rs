//! What stands at a position: its node, its path and its schemas.

use std::iter::successors;

use ucl::{Document, KeyPath, SyntaxNode, SyntaxPart, ValueRef};

use super::workspace::File;

impl File<'_> {
    /// The token at `offset`, or else the one that ends there.
    pub fn token_at(&self, offset: usize) -> Option<SyntaxNode<'_>> {
        let tokens =
            self.tree.nodes().filter(|it| it.part().is_token() && it.span().start <= offset);
        let is_mark =
            |it: &SyntaxNode<'_>| matches!(it.part(), SyntaxPart::Separator | SyntaxPart::Sign);
        tokens.filter(|it| offset <= it.span().end && !is_mark(it)).last()
    }

    /// The innermost object or array that is open at `offset`.
    pub fn container_at(&self, offset: usize) -> Option<SyntaxNode<'_>> {
        let is_open = |node: &SyntaxNode<'_>| {
            let opens =
                node.children().next().is_some_and(|first| first.part() == SyntaxPart::Open);
            opens
                && node.span().start < offset
                && (offset < node.span().end || node.child(SyntaxPart::Close).is_none())
        };
        self.tree.nodes().filter(is_open).last().or(self.tree.top())
    }

    pub fn document(&self) -> Option<&Document> {
        self.checked.report.as_ref()?.document.as_ref()
    }

    /// The path of a value in the whole configuration.
    pub fn whole_path(&self, value: SyntaxNode<'_>) -> Option<KeyPath> {
        self.document()?.root().path_at(self.path, value.span().start)
    }

    /// The subschemas for a path in this file, from its own schema or else from the main file's.
    pub fn schemas_at(&self, steps: Vec<Vec<u8>>) -> Vec<ValueRef<'_>> {
        let profile = &self.context.profile;
        let own = self.path.and_then(|path| profile.schema_for(path)).map(|it| (it, Vec::new()));
        let of_main = || {
            let main = self.context.main.as_ref().filter(|_| self.checked.is_part_of_main)?;
            Some((profile.schema_for(main)?, self.steps_to_top()?))
        };
        let Some(((schema, rule), mut path)) = own.or_else(of_main) else { return Vec::new() };
        path.extend(steps);
        if rule.ignore_case {
            path.iter_mut().for_each(|step| step.make_ascii_lowercase());
        }
        schema.at(KeyPath::from_iter(path))
    }

    /// Where this file is included in the whole configuration.
    fn steps_to_top(&self) -> Option<Vec<Vec<u8>>> {
        let report = self.checked.report.as_ref()?;
        let (_, include) = report.includes.iter().find(|(file, _)| Some(&**file) == self.path)?;
        let mut places = successors(Some(include.clone()), ucl::Location::included_from);
        let mut steps = Vec::new();
        places.try_for_each(|at| {
            let tree = ucl::SyntaxTree::parse(at.source_text()?).ok()?.with_templates().ok()?;
            let call = tree
                .nodes()
                .find(|it| it.part() == SyntaxPart::Macro && it.span().start == at.span().start)?;
            steps.splice(0..0, steps_to(call.parent()?));
            Some(())
        })?;
        Some(steps)
    }
}

/// The value that `token` is, or is the key or a mark of.
pub fn value_of(token: SyntaxNode<'_>) -> Option<SyntaxNode<'_>> {
    match token.part() {
        SyntaxPart::Key => token.parent()?.value(),
        SyntaxPart::Open | SyntaxPart::Close => token.parent(),
        part => part.is_value().then_some(token),
    }
}

pub fn key_of(member: SyntaxNode<'_>) -> Option<&[u8]> {
    Some(unquoted(member.child(SyntaxPart::Key)?.text()))
}

pub fn unquoted(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"\"").and_then(|it| it.strip_suffix(b"\"")).unwrap_or(text)
}

/// The keys and indices that lead to `node` from the top of its file.
pub fn steps_to(node: SyntaxNode<'_>) -> Vec<Vec<u8>> {
    let step = |node: SyntaxNode<'_>| match node.parent()? {
        _ if node.part() == SyntaxPart::Member => key_of(node).map(Vec::from),
        array if array.part() == SyntaxPart::Array => {
            let index =
                array.children().filter(|it| it.part().is_value()).position(|it| it == node)?;
            Some(index.to_string().into())
        }
        _ => None,
    };
    let mut steps: Vec<_> = successors(Some(node), |it| it.parent()).filter_map(step).collect();
    steps.reverse();
    steps
}
