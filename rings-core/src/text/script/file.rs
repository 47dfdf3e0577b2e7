//! The files that a statement reads.

use std::cell::RefCell;
use std::rc::Rc;

use hashbrown::HashMap;

use super::Surroundings;
use crate::text::context::Context;
use crate::text::files::Reader;
use crate::text::{self, Answer};
use crate::{Error, Result};

/// The files of one statement. Each is loaded once, as it may be a pipe.
pub(super) struct Files {
    allowed: bool,
    loaded: RefCell<HashMap<String, Rc<String>>>,
}

impl Files {
    pub(super) fn new(allowed: bool) -> Self {
        Self { allowed, loaded: RefCell::default() }
    }

    fn ensure_allowed(&self) -> Result<()> {
        if self.allowed {
            Ok(())
        } else {
            Err(Error::InvalidArgument("this interpreter may not read files".into()))
        }
    }

    pub(super) fn load(&self, path: &str) -> Result<Rc<String>> {
        self.ensure_allowed()?;
        if let Some(text) = self.loaded.borrow().get(path) {
            return Ok(Rc::clone(text));
        }
        let text = Rc::new(text::load(path)?);
        self.loaded.borrow_mut().insert(path.into(), Rc::clone(&text));
        Ok(text)
    }
}

pub(super) fn in_file(mut error: Error, path: &str) -> Error {
    if let Error::Parse(located) = &mut error {
        located.set_file(path);
    }
    error
}

impl Surroundings<'_> {
    /// A file that is too large to load.
    #[cfg(feature = "systems")]
    pub(in crate::text) fn open(&self, path: &str) -> Result<std::fs::File> {
        self.files.ensure_allowed()?;
        std::fs::File::open(path)
            .map_err(|why| Error::InvalidArgument(format!("cannot read {path:?}: {why}")))
    }

    pub(in crate::text) fn read(&self, context: &Context, path: &str) -> Result<Answer> {
        let (text, warn) = (self.files.load(path)?, |warning: &str| self.warn(format!("{path}: {warning}")));
        Reader::new(context, &warn).contents(&text).map_err(|fault| in_file(fault.locate(&text), path))
    }
}
