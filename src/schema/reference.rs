//! Finding what a `$ref` stands for.
//!
//! libucl knows pointers from the root, and other documents by their exact name. Those are
//! tried first, so a schema that works there means the same here. Only then are the `id`s of a
//! document gathered, and the reference resolved as draft 4 has it.

use std::collections::HashMap;
use std::fmt::Display;

use super::budget::{Budget, Halt};
use super::pointer::Pointer;
use super::{Problem, Validator, Violation, subschemas, text_of, uri};
use crate::remote;
use crate::sys::{SecretState, TryPush, try_concat};
use crate::tree::{NodeId, NodeRef};

/// Longer than any path or URL that works.
const MAX_LOCATION: usize = 16 << 10;

/// A subschema, and the document that `#` stands for inside it.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub node: NodeRef<'a>,
    pub root: NodeRef<'a>,
}

/// A reference that leads nowhere is a fault of the schema, and not a [`Halt`].
type Resolved<'a, T> = Result<Result<T, Violation<'a>>, Halt>;

/// The part of a document below one `id`.
#[derive(Clone, Copy)]
struct Scope<'a> {
    /// The base URI, by its place in `bases`.
    base: usize,
    top: NodeRef<'a>,
    /// The document came from a URL, and so may not read files.
    is_remote: bool,
}

pub struct Resolver<'a> {
    validator: &'a Validator<'a>,
    /// Other documents that are in use but whose `id`s have not been gathered, with their
    /// locations.
    unindexed: Vec<(NodeRef<'a>, &'a [u8])>,
    bases: Vec<Vec<u8>>,
    /// Subschemas by absolute `id`, and documents by location.
    named: HashMap<Vec<u8>, Target<'a>, SecretState>,
    /// For each root, and each subschema with a `$ref`.
    scopes: HashMap<NodeId, Scope<'a>, SecretState>,
}

impl<'a> Resolver<'a> {
    pub fn new(validator: &'a Validator<'a>) -> Self {
        let (named, scopes) = (HashMap::default(), HashMap::default());
        Self { validator, unindexed: Vec::new(), bases: Vec::new(), named, scopes }
    }

    /// The target of `keyword`, which is the `$ref` of the subschema `from`.
    pub fn resolve(
        &mut self,
        keyword: NodeRef<'a>,
        from: Target<'a>,
        budget: &mut Budget<'_>,
    ) -> Resolved<'a, Target<'a>> {
        let Some(reference) = text_of(keyword) else {
            return Ok(Err(Problem::ReferenceNotString.at(keyword)));
        };
        budget.spend(reference.len())?;
        let (location, fragment) = uri::split_fragment(reference);
        let mut pointer = Pointer::new(fragment, reference)?;
        let mut within = |root| pointer.follow(root).map(|node| Target { node, root });
        let is_pointer = matches!(fragment, [] | [b'/', ..]);

        let root = match location {
            [] => from.root,
            _ => match self.document(location, from, budget)? {
                Ok(root) => root,
                Err(violation) => return Ok(Err(violation)),
            },
        };
        let plain = within(root);
        if is_pointer && plain.is_ok() {
            return Ok(plain);
        }
        let inside = if location.is_empty() { from } else { Target { node: root, root } };
        let scope = self.scope(inside, budget)?;
        let by_id = match is_pointer {
            true => within(scope.top).ok(),
            false => self.named.get(&anchor(&self.bases[scope.base], fragment, budget)?).copied(),
        };
        Ok(by_id.map_or(plain, Ok))
    }

    /// The document, or the subschema with an `id`, that `location` names.
    fn document(
        &mut self,
        location: &'a [u8],
        from: Target<'a>,
        budget: &mut Budget<'_>,
    ) -> Resolved<'a, NodeRef<'a>> {
        if let Some(known) = self.known(location)? {
            return Ok(Ok(known));
        }
        let scope = self.scope(from, budget)?;
        let absolute = uri::join(&self.bases[scope.base], location)?;
        budget.spend(absolute.len())?;
        if let Some(target) = self.named.get(&absolute) {
            return Ok(Ok(target.node));
        }
        if let Some(known) = self.known(&absolute)? {
            return Ok(Ok(known));
        }
        if self.validator.options.untrusted || (scope.is_remote && !uri::is_remote(&absolute)) {
            return Ok(Err(Problem::ReferenceRefused { location }.at(from.root)));
        }
        // To libucl a relative name is a file in the working folder, whatever the `id`s say.
        // That stays the second choice, or the first if the other is the network.
        let (first, second) = match (scope.is_remote, uri::is_remote(&absolute)) {
            (true, _) => (&absolute[..], &absolute[..]),
            // Messages about a file would show the password.
            (false, true) if remote::without_password(location)[0] != location => {
                (&absolute[..], &absolute[..])
            }
            (false, true) => (location, &absolute[..]),
            (false, false) => (&absolute[..], location),
        };
        Ok(match self.load(first)? {
            Ok(root) => Ok(root),
            Err(reason) => self
                .load(second)?
                .map_err(|_| Problem::CannotLoad { location, reason }.at(from.root)),
        })
    }

    fn known(&mut self, location: &[u8]) -> Result<Option<NodeRef<'a>>, Halt> {
        let root = self.validator.known.and_then(|known| known.lookup(location));
        if let Some(root) = root {
            self.unindexed.try_push((root, root.key().unwrap_or_default()))?;
        }
        Ok(root)
    }

    /// The document at a path or URL, or the reason why there is none.
    fn load(&mut self, name: &[u8]) -> Result<Result<NodeRef<'a>, &'a dyn Display>, Halt> {
        if name.len() > MAX_LOCATION {
            return Ok(Err(&"the name is too long"));
        }
        // A caller may hand the loaded documents back as known ones. Under a relative name,
        // one of them would then be taken for its namesake in another folder.
        let location = uri::independent_of_working_folder(name)?;
        if let Some(known) = self.known(&location)? {
            return Ok(Ok(known));
        }
        let document = self.validator.documents.load(&location, name)?;
        Ok(match &document.root {
            Ok(root) => {
                self.unindexed.try_push((root.get(), &document.location))?;
                Ok(root.get())
            }
            Err(reason) => Err(reason),
        })
    }

    fn scope(&mut self, of: Target<'a>, budget: &mut Budget<'_>) -> Result<Scope<'a>, Halt> {
        let Validator { schema, root, location, .. } = *self.validator;
        let outermost = self.index(root, location, budget)?;
        if !self.scopes.contains_key(&schema.id()) {
            self.index(schema, &try_concat(&[&self.bases[outermost.base]])?, budget)?;
        }
        while let Some((root, location)) = self.unindexed.pop() {
            self.index(root, location, budget)?;
        }
        let scope = self.scopes.get(&of.node.id()).or_else(|| self.scopes.get(&of.root.id()));
        Ok(scope.copied().unwrap_or(outermost))
    }

    /// Gathers the `id`s in a document, once, and returns the scope at its root.
    fn index(
        &mut self,
        root: NodeRef<'a>,
        location: &[u8],
        budget: &mut Budget<'_>,
    ) -> Result<Scope<'a>, Halt> {
        if let Some(&scope) = self.scopes.get(&root.id()) {
            return Ok(scope);
        }
        let outside = Scope { base: 0, top: root, is_remote: uri::is_remote(location) };
        let outside = self.open_scope(uri::join(b"", location)?, root, outside)?;
        self.note_scope(root, outside)?;
        subschemas::walk(root, outside, |schema, outer| {
            budget.spend(1 + schema.public_len() as usize)?;
            let has_reference = schema.lookup(b"$ref").is_some();
            // Beside `$ref`, even `id` is ignored.
            let id = schema.lookup(b"id").and_then(NodeRef::as_bytes).filter(|_| !has_reference);
            let (location, name) = uri::split_fragment(id.unwrap_or_default());
            let mut scope = outer;
            if !location.is_empty() {
                let base = uri::join(&self.bases[outer.base], location)?;
                budget.spend(base.len())?;
                scope = self.open_scope(base, schema, outer)?;
            }
            if !name.is_empty() {
                let anchor = anchor(&self.bases[scope.base], name, budget)?;
                self.name(anchor, Target { node: schema, root: scope.top })?;
            }
            if has_reference || scope.top.id() == schema.id() {
                self.note_scope(schema, scope)?;
            }
            Ok(scope)
        })?;
        Ok(self.scopes.get(&root.id()).copied().unwrap_or(outside))
    }

    fn open_scope(
        &mut self,
        base: Vec<u8>,
        top: NodeRef<'a>,
        outer: Scope<'a>,
    ) -> Result<Scope<'a>, Halt> {
        self.name(try_concat(&[&base])?, Target { node: top, root: top })?;
        self.bases.try_push(base)?;
        Ok(Scope { base: self.bases.len() - 1, top, ..outer })
    }

    fn note_scope(&mut self, schema: NodeRef<'a>, scope: Scope<'a>) -> Result<(), Halt> {
        self.scopes.try_reserve(1)?;
        self.scopes.insert(schema.id(), scope);
        Ok(())
    }

    /// The first to claim a name keeps it.
    fn name(&mut self, name: Vec<u8>, target: Target<'a>) -> Result<(), Halt> {
        self.named.try_reserve(1)?;
        self.named.entry(name).or_insert(target);
        Ok(())
    }
}

fn anchor(base: &[u8], name: &[u8], budget: &mut Budget<'_>) -> Result<Vec<u8>, Halt> {
    budget.spend(base.len() + name.len())?;
    Ok(try_concat(&[base, b"#", name])?)
}
