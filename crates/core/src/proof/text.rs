//! The text of a proof, written fast enough to keep up with the search.

use std::ops::Range;

/// A constraint's number. VeriPB counts from 1, first the problem's and then each derived one.
pub(super) type Id = u64;

/// A short piece of text that is needed often. Copying a fixed length takes one instruction.
#[derive(Debug, Clone, Copy)]
pub(super) struct Token {
    bytes: [u8; 16],
    len: usize,
}

impl Token {
    pub fn new(text: &str) -> Self {
        let mut bytes = [0; 16];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() }
    }
}

/// Lines of text, and the numbers of the constraints that they add.
#[derive(Debug, Default)]
pub(super) struct Text {
    pub bytes: Vec<u8>,
    /// Of the latest constraint.
    pub last_id: Id,
    /// Constraints that no later line needs. Deleting them keeps the checker's memory small.
    unneeded: Vec<Id>,
}

impl Text {
    pub fn put(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    #[inline(always)]
    pub fn token(&mut self, token: &Token) {
        let end = self.bytes.len() + token.len;
        self.bytes.extend_from_slice(&token.bytes);
        self.bytes.truncate(end);
    }

    /// A number, with nothing before it.
    #[inline(never)]
    pub fn digits(&mut self, number: i128) -> &mut Self {
        let mut buffer = itoa::Buffer::new();
        self.put(match u64::try_from(number) {
            Ok(short) => buffer.format(short),
            Err(_) => buffer.format(number),
        })
    }

    /// A number, after a space.
    pub fn number(&mut self, number: impl Into<i128>) -> &mut Self {
        self.put(" ").digits(number.into())
    }

    /// The literal that is true if `bit` has `value`, after a space.
    pub fn literal(&mut self, bit: usize, value: bool) -> &mut Self {
        self.put(if value { " x" } else { " ~x" }).digits(bit as i128)
    }

    /// In a `pol` line: the constraint `id` times `factor`.
    pub fn multiple(&mut self, id: Id, factor: i128) -> &mut Self {
        self.number(id);
        if factor != 1 { self.number(factor).put(" *") } else { self }
    }

    /// Ends a line that adds a constraint.
    pub fn add(&mut self) -> Id {
        self.put(";\n");
        self.last_id += 1;
        self.last_id
    }

    pub fn discard(&mut self, ids: impl IntoIterator<Item = Id>) {
        self.unneeded.extend(ids);
    }

    /// Writes the deletion of all that has been discarded.
    pub fn delete_discarded(&mut self) {
        if !self.unneeded.is_empty() {
            self.put("del id");
            while let Some(id) = self.unneeded.pop() {
                self.number(id);
            }
            self.put(";\n");
        }
    }

    /// Starts a proof of a problem with so many constraints.
    pub fn restart(&mut self, constraints: Id) {
        self.bytes.clear();
        self.unneeded.clear();
        self.last_id = constraints;
        self.put("pseudo-Boolean proof version 3.0\nf").number(constraints).put(";\n");
    }

    /// The numbers of the constraints that have been added since `last_id` was `earlier`.
    pub fn ids_since(&self, earlier: Id) -> Range<Id> {
        earlier + 1..self.last_id + 1
    }
}
