//! The `type` and `flags` fields of a node. The numbers are libucl's.

#![forbid(unsafe_code)]

use std::ffi::CStr;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u16)]
pub enum Kind {
    /// Keys with values, in insertion order.
    Object = 0,
    /// A list of values.
    Array = 1,
    /// A signed 64-bit integer.
    Int = 2,
    /// A double.
    Float = 3,
    /// Bytes, usually UTF-8.
    String = 4,
    /// True or false.
    Boolean = 5,
    /// A number of seconds.
    Time = 6,
    /// A pointer that a C caller put in the tree.
    Userdata = 7,
    /// No value.
    Null = 8,
}

impl Kind {
    /// The kind with this number in `ucl.h`.
    #[inline(always)]
    pub(crate) fn from_code(code: u32) -> Option<Self> {
        Some(match code {
            0 => Self::Object,
            1 => Self::Array,
            2 => Self::Int,
            3 => Self::Float,
            4 => Self::String,
            5 => Self::Boolean,
            6 => Self::Time,
            7 => Self::Userdata,
            8 => Self::Null,
            _ => return None,
        })
    }

    /// The kind that JSON Schema calls `name`, in any case.
    pub(crate) fn from_name(name: &[u8]) -> Option<Self> {
        (0..=Self::Null as u32)
            .filter_map(Self::from_code)
            .find(|kind| kind.c_name().to_bytes().eq_ignore_ascii_case(name))
    }

    /// The name that JSON Schema has for this kind.
    pub(crate) fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    /// [`Self::name`], for C.
    pub(crate) fn c_name(self) -> &'static CStr {
        match self {
            Self::Object => c"object",
            Self::Array => c"array",
            Self::Int => c"integer",
            Self::Float | Self::Time => c"number",
            Self::String => c"string",
            Self::Boolean => c"boolean",
            Self::Userdata => c"userdata",
            Self::Null => c"null",
        }
    }

    /// Whether values of this kind hold other values.
    #[inline(always)]
    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Object | Self::Array)
    }
}

bitflags::bitflags! {
    /// How a value was written and where it stands. C callers read and write these bits.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    #[repr(transparent)]
    pub struct Flags: u16 {
        /// The key was copied on a C caller's request. Ownership is tracked elsewhere.
        const ALLOCATED_KEY = 1 << 0;
        /// The key is written in quotes even where it could stand bare.
        const QUOTE_KEY = 1 << 2;
        /// The node's own memory belongs to a C caller.
        const EPHEMERAL = 1 << 3;
        /// The string was a heredoc.
        const MULTILINE = 1 << 4;
        /// The head of a repeated key, or the array that gathers one.
        const MULTIVALUE = 1 << 5;
        /// A copy made by `.inherit`. On a comment: it follows its value.
        const INHERITED = 1 << 6;
        /// The string is not text.
        const BINARY = 1 << 7;
        /// The string was in single quotes.
        const SINGLE_QUOTED = 1 << 8;
        /// On a comment: it stands inside its container, which holds nothing else.
        const INNER_COMMENT = 1 << 9;
        /// The four bits that hold the priority.
        const PRIORITY = 0xf << 12;
    }
}

impl Flags {
    /// The priority, from 0 to 15.
    #[inline(always)]
    pub fn priority(self) -> u8 {
        (self.bits() >> 12) as u8
    }

    /// These flags with `priority`, modulo 16.
    #[inline(always)]
    pub fn with_priority(self, priority: u8) -> Self {
        self.difference(Self::PRIORITY) | Self::from_bits_retain(u16::from(priority) << 12)
    }
}
