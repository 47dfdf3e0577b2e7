//! A value for each type, made on first use: the generic `static` that Rust lacks.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, OnceLock};

use crate::DynRing;
use crate::foundations::control::lock;

type Entry = (TypeId, &'static (dyn Any + Send + Sync));

static SHARED: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

thread_local! {
    /// The entries that this thread has used. A hit moves its entry towards the front.
    static RECENT: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

/// The `T` that belongs to `Key`.
#[inline]
pub(super) fn cached<Key: 'static, T: Send + Sync + 'static>(make: fn() -> T) -> &'static T {
    let key = TypeId::of::<(Key, T)>();
    let value: &dyn Any = recent(key).unwrap_or_else(|| shared(key, &|| Box::new(make())));
    value.downcast_ref().expect("the key names the type of the value")
}

/// The run-time ring that belongs to `Key`. Arithmetic asks for it at every step, so it has a table of its own, in
/// which the compiler can work out the place.
#[inline]
pub(super) fn cached_ring<Key: 'static>(make: fn() -> DynRing) -> &'static DynRing {
    static TABLE: [OnceLock<(TypeId, &DynRing)>; 1024] = [const { OnceLock::new() }; 1024];
    let (key, mut bits) = (TypeId::of::<Key>(), LowBits(0));
    key.hash(&mut bits);
    let slot = &TABLE[bits.finish() as usize % TABLE.len()];
    match slot.get() {
        Some(&(owner, ring)) if owner == key => ring,
        _ => {
            std::hint::cold_path();
            let ring = cached::<Key, _>(make);
            slot.get_or_init(|| (key, ring));
            ring
        }
    }
}

/// A `TypeId` is a hash already.
struct LowBits(u64);

impl Hasher for LowBits {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 ^= bytes.first_chunk().map_or(0, |word| u64::from_ne_bytes(*word));
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

fn recent(key: TypeId) -> Option<&'static (dyn Any + Send + Sync)> {
    let find = |recent: &RefCell<Vec<Entry>>| {
        let mut recent = recent.borrow_mut();
        let place = recent.iter().position(|entry| entry.0 == key)?;
        if place > 1 {
            recent.swap(place, place / 2);
            return Some(recent[place / 2].1);
        }
        Some(recent[place].1)
    };
    RECENT.try_with(find).ok()?
}

#[cold]
fn shared(key: TypeId, make: &dyn Fn() -> Box<dyn Any + Send + Sync>) -> &'static (dyn Any + Send + Sync) {
    let lock = || lock(&SHARED);
    let known = lock().iter().find(|entry| entry.0 == key).copied();
    let entry = known.unwrap_or_else(|| {
        // Made without the lock, since `make` may use the cache. Threads that race make equal values.
        let entry: Entry = (key, Box::leak(make()));
        lock().push(entry);
        entry
    });
    // A thread that is ending has no list any more, and needs none.
    let _ = RECENT.try_with(|recent| recent.borrow_mut().push(entry));
    entry.1
}
