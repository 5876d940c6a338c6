//! Keeps a run within its time, stack and memory.
//!
//! Each run has a thread of its own, so its accounts are thread-local. jaq cannot be interrupted,
//! and most of its calls into our code cannot fail, so a run is stopped by unwinding that thread.
//! That is silent (no panic hook runs), and a filter's `try` cannot catch it.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, TryLockError, mpsc};
use std::time::{Duration, Instant};
use std::{panic, thread};

use crate::RunError;
use crate::error::{MAX_BLOCK, MAX_MEMORY};

#[cfg(panic = "abort")]
compile_error!(
    "runaway jq filters are stopped by unwinding, so `panic = \"abort\"` cannot be used"
);

/// What the allocator adds to a block, on average.
pub const BLOCK_OVERHEAD: usize = 24;

const MAX_STACK: usize = 32 << 20;
/// Leaves room to unwind and drop what was built at the limit. Untouched pages cost nothing.
const THREAD_STACK: usize = 4 * MAX_STACK;
/// Past either of these a run is large, and only one run at a time may be.
const LARGE_MEMORY: usize = 6 << 20;
const LARGE_STACK: usize = 2 << 20;
const POLL_INTERVAL: Duration = Duration::from_millis(5);

/// When a run has to give up. The limits on stack and memory are fixed.
#[derive(Clone, Debug)]
pub struct Limits {
    pub deadline: Instant,
    pub cancelled: Arc<AtomicBool>,
}

/// Runs `work` on a new thread, while this one watches the clock and the cancellation flag.
pub fn supervise<T: Send>(
    limits: &Limits,
    work: impl FnOnce() -> Result<T, RunError> + Send,
) -> Result<T, RunError> {
    if let Some(reason) = reason_to_stop(limits) {
        return Err(reason);
    }
    let order = Arc::new(OnceLock::new());
    let (running, ended) = mpsc::channel::<()>();
    let watched = || {
        let _running = running;
        WATCH.with(|watch| {
            watch.get_or_init(|| Watch { order: Arc::clone(&order), stack_base: stack_position() });
        });
        let _sweeper = Sweeper;
        work()
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .name("jq".to_owned())
            .stack_size(THREAD_STACK)
            .spawn_scoped(scope, watched)
            .map_err(|error| RunError::Failed(format!("cannot start a thread: {error}")))?;
        while ended.recv_timeout(POLL_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
            if let Some(reason) = reason_to_stop(limits) {
                order.get_or_init(|| reason);
                break;
            }
        }
        worker.join().unwrap_or_else(|payload| {
            Err(payload.downcast::<RunError>().map_or_else(
                |_| RunError::Failed("the jq interpreter crashed".to_owned()),
                |reason| *reason,
            ))
        })
    })
}

/// Stops the run if it is out of time or stack. Every unbounded loop and recursion calls this.
pub fn check() {
    WATCH.with(|watch| {
        let Some(watch) = watch.get() else { return };
        if let Some(reason) = watch.order.get() {
            stop(reason.clone());
        }
        match watch.stack_base.abs_diff(stack_position()) {
            ..=LARGE_STACK => {}
            used if used > MAX_STACK => stop(RunError::Recursion),
            _ => take_turn(),
        }
    });
}

#[cold]
pub fn stop(reason: RunError) -> ! {
    panic::resume_unwind(Box::new(reason))
}

/// Bytes that count against the run's memory until this is dropped. Charge before allocating.
#[derive(Debug)]
pub struct Charge(usize);

impl Charge {
    pub fn new(bytes: usize) -> Self {
        let mut charge = Charge(0);
        charge.set(bytes);
        charge
    }

    pub fn set(&mut self, bytes: usize) {
        let held = (HELD.get() - self.0).saturating_add(bytes);
        if bytes > MAX_BLOCK || held > MAX_MEMORY {
            stop(RunError::TooLarge);
        }
        if held > LARGE_MEMORY && bytes > self.0 {
            take_turn();
        }
        HELD.set(held);
        self.0 = bytes;
    }

    /// Takes over another charge. The sum is many blocks, so it may pass the limit for one.
    pub fn absorb(&mut self, mut other: Charge) {
        self.0 += std::mem::take(&mut other.0);
    }
}

impl Clone for Charge {
    fn clone(&self) -> Self {
        Charge::new(self.0)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        HELD.set(HELD.get() - self.0);
    }
}

/// The capacity for a buffer that must hold `needed` items: it grows by half, so that appending
/// is linear and little of the charge is for unused room.
pub fn grown_capacity(capacity: usize, needed: usize) -> usize {
    needed.max(capacity + capacity / 2).max(4)
}

struct Watch {
    /// Set by the supervising thread, to the reason for stopping.
    order: Arc<OnceLock<RunError>>,
    stack_base: usize,
}

/// Gives a large run's memory back to the system, however the run ends. glibc would keep it for
/// the life of the process, and a later run's large blocks would come on top.
struct Sweeper;

impl Drop for Sweeper {
    fn drop(&mut self) {
        if let Some(_turn) = TURN.take() {
            #[cfg(all(target_os = "linux", target_env = "gnu"))]
            malloc_trim(0);
        }
    }
}

// SAFETY: this is glibc's signature, and the function takes its own locks and accepts any number.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
unsafe extern "C" {
    safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
}

thread_local! {
    static TURN: RefCell<Option<MutexGuard<'static, ()>>> = const { RefCell::new(None) };
    static WATCH: OnceCell<Watch> = const { OnceCell::new() };
    static HELD: Cell<usize> = const { Cell::new(0) };
}

/// Waits until no other run is large, so that the limits hold for the process as a whole.
fn take_turn() {
    static LARGE: Mutex<()> = Mutex::new(());
    while TURN.with_borrow(Option::is_none) {
        let Some(order) = WATCH.with(|watch| Some(watch.get()?.order.get().cloned())) else {
            return;
        };
        match (LARGE.try_lock(), order) {
            (Ok(turn), _) => TURN.set(Some(turn)),
            // A run that is stopped unwinds while it has the turn.
            (Err(TryLockError::Poisoned(turn)), _) => TURN.set(Some(turn.into_inner())),
            (Err(TryLockError::WouldBlock), Some(reason)) => stop(reason),
            (Err(TryLockError::WouldBlock), None) => thread::sleep(POLL_INTERVAL),
        }
    }
}

fn reason_to_stop(limits: &Limits) -> Option<RunError> {
    if limits.cancelled.load(Ordering::Relaxed) {
        return Some(RunError::Cancelled);
    }
    (Instant::now() >= limits.deadline).then_some(RunError::TimedOut)
}

fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}
