//! Who gets huge pages.
//!
//! Many machines give them only to programs that ask. ordflow asks and the peers do not, which is
//! an advantage that it lacks on a machine that gives them to all, or to none.

use std::process::Command;

use anyhow::Result;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Pages {
    /// Each side also runs with a malloc that asks for huge pages, and its better time counts
    Equal,
    /// Each side gets what it asks for
    Plain,
    /// The kernel refuses huge pages to every side
    None,
}

/// How glibc's `malloc` is set up for one run.
#[derive(Clone, Copy, PartialEq)]
pub enum Malloc {
    Plain,
    HugePages,
}

impl Pages {
    /// The runs that each side gets.
    pub fn mallocs(self) -> &'static [Malloc] {
        match self {
            Pages::Equal => &[Malloc::HugePages, Malloc::Plain],
            Pages::Plain | Pages::None => &[Malloc::Plain],
        }
    }

    /// Sets up this process, whose children inherit the setting.
    pub fn enforce(self) -> Result<()> {
        if self == Pages::None { refuse_huge_pages() } else { Ok(()) }
    }

    pub fn words(self) -> &'static str {
        match self {
            Pages::Equal => "equal pages",
            Pages::Plain => "huge pages only for those who ask",
            Pages::None => "no huge pages for anyone",
        }
    }
}

impl Malloc {
    pub fn set_for(self, command: &mut Command) {
        match self {
            Malloc::Plain => command.env_remove("GLIBC_TUNABLES"),
            Malloc::HugePages => command.env("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1"),
        };
    }
}

#[cfg(target_os = "linux")]
fn refuse_huge_pages() -> Result<()> {
    Ok(rustix::thread::disable_transparent_huge_pages(true)?)
}

#[cfg(not(target_os = "linux"))]
fn refuse_huge_pages() -> Result<()> {
    anyhow::bail!("only Linux can be told to refuse huge pages")
}
