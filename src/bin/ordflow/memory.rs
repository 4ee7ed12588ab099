//! Ends the run with an exit status, in place of an abort, when memory runs out.
//!
//! Rust reports a failed allocation and then aborts, and stable Rust has no hook between the two. So
//! the allocator notes the failure, and the handler of the abort signal looks at that note.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use signal_hook::consts::SIGABRT;
use signal_hook::flag::{register_conditional_default, register_conditional_shutdown};

#[global_allocator]
static ALLOCATOR: Watched = Watched;

static HAS_RUN_OUT: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// The system's allocator, whose failures are noted.
struct Watched;

// SAFETY: each call goes to `System` as it came, and its result is returned unchanged.
#[allow(unsafe_code, reason = "stable Rust has no other way to see an allocation fail")]
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note_failure(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note_failure(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note_failure(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// It runs inside the allocator, and so must neither allocate nor panic.
#[inline]
fn note_failure(block: *mut u8) -> *mut u8 {
    if let (true, Some(has_run_out)) = (block.is_null(), HAS_RUN_OUT.get()) {
        has_run_out.store(true, Ordering::SeqCst);
    }
    block
}

/// Gives the abort after a failed allocation the status of a file that cannot be solved. Any other
/// abort stays an abort.
pub fn exit_when_it_runs_out() {
    let has_run_out = Arc::clone(HAS_RUN_OUT.get_or_init(Arc::default));
    let always = Arc::new(AtomicBool::new(true));
    // The actions run in this order. If they are refused, every abort stays what it was.
    let _ = register_conditional_shutdown(SIGABRT, 1, has_run_out)
        .and_then(|_| register_conditional_default(SIGABRT, always));
}
