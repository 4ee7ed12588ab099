//! Ends the run with an exit status, in place of an abort, when memory runs out.
//!
//! Rust reports a failed allocation and then aborts, and stable Rust has no hook between the two. So
//! the allocator notes the failure, and the handler of the abort signal looks at that note.

use std::alloc::{Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use interloc::{AllocAction, AllocMonitor, InterAlloc};
use signal_hook::consts::SIGABRT;
use signal_hook::flag::{register_conditional_default, register_conditional_shutdown};

#[global_allocator]
static ALLOCATOR: InterAlloc<System, Watch> = InterAlloc { inner: System, monitor: &Watch };

static HAS_RUN_OUT: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// It runs inside the allocator, and so must neither allocate nor panic.
struct Watch;

impl AllocMonitor for Watch {
    #[inline]
    fn monitor(&self, _: Layout, action: AllocAction) {
        let has_failed = match action {
            AllocAction::AllocResult { ptr }
            | AllocAction::AllocZeroedResult { ptr }
            | AllocAction::ReallocResult { ptr, .. } => ptr.is_null(),
            _ => false,
        };
        if !has_failed {
            return;
        }
        if let Some(has_run_out) = HAS_RUN_OUT.get() {
            has_run_out.store(true, Ordering::SeqCst);
        }
    }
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
