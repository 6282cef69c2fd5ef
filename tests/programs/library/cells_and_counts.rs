use std::cell::{Cell, LazyCell, OnceCell, Ref, RefCell, RefMut};
use std::fmt::Debug;
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, RwLock, mpsc};

static DROPS: AtomicUsize = AtomicUsize::new(0);
static LOG: Mutex<Vec<&str>> = Mutex::new(Vec::new());
static SQUARES: LazyLock<Vec<u32>> = LazyLock::new(|| (1..5).map(|n| n * n).collect());
static NAME: OnceLock<String> = OnceLock::new();

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(1) };
    static TRAIL: RefCell<String> = RefCell::new("start".into());
}

#[derive(Debug, Clone)]
struct Noisy(&'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        DROPS.fetch_add(1, Ordering::Relaxed);
        LOG.lock().unwrap().push(self.0);
    }
}

struct Ring {
    me: Weak<Ring>,
    name: Noisy,
}

fn main() {
    let ring = Rc::new_cyclic(|me| Ring { me: me.clone(), name: Noisy("ring") });
    let weak = ring.me.clone();
    println!("{:?} {} {}", weak.upgrade().unwrap().name, Rc::strong_count(&ring), Rc::weak_count(&ring));
    drop(ring);
    println!("{} {weak:?} {}", weak.upgrade().is_none(), Weak::<u8>::new().strong_count());

    let mut first = Rc::new(Noisy("shared"));
    let second = first.clone();
    Rc::make_mut(&mut first).0 = "copy";
    println!("{first:?} {:?}", Rc::try_unwrap(second));
    let erased: Rc<RefCell<dyn Debug>> = Rc::new(RefCell::new((7u64, Noisy("erased"))));
    let text: Rc<str> = "text".into();
    let numbers: Arc<[u64]> = (1..4).collect();
    println!("{erased:?} {text} {numbers:?}");
    drop((first, erased));
    println!("{DROPS:?} {LOG:?} {:?} {}", *SQUARES, NAME.get_or_init(|| "name".into()));

    let pair = RefCell::new((1, vec![2]));
    RefMut::map(pair.borrow_mut(), |pair| &mut pair.1).push(3);
    let number = Ref::map(pair.borrow(), |pair| &pair.0);
    println!("{number} {:?} {pair:?}", pair.try_borrow_mut().map(|_| ()));
    let (once, lazy) = (OnceCell::new(), LazyCell::new(|| 6 * 7));
    println!("{once:?} {lazy:?}");
    println!("{:?} {:?} {}", once.set(1), once.set(2), *lazy);

    DEPTH.set(DEPTH.get() + 1);
    TRAIL.with_borrow_mut(|trail| trail.push('!'));
    println!("{} {}", DEPTH.with(Cell::get), TRAIL.take());
    let lock = Arc::new(RwLock::new(5));
    *lock.write().unwrap() += 1;
    let guard = LOG.lock().unwrap();
    println!("{lock:?} {:?} {LOG:?}", LOG.try_lock().map(|_| ()));
    drop(guard);
    let (sender, receiver) = mpsc::channel();
    (1..4).for_each(|n| sender.clone().send(n).unwrap());
    println!("{:?} {:?}", receiver.try_iter().collect::<Vec<_>>(), receiver.try_recv());
    drop(sender);
    println!("{:?}", receiver.recv());
    pair.borrow_mut();
}
