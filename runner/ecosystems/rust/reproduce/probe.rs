/// Writes down what an example gives at each probe point.
mod probe {
    use std::fmt::{Debug, Display};
    use std::sync::atomic::{AtomicUsize, Ordering};

    const NONE: AtomicUsize = AtomicUsize::new(0);
    static COUNTS: [AtomicUsize; 1000] = [NONE; 1000];

    pub fn write(kind: &str, point: usize, form: &str, text: &str) {
        if COUNTS[point].fetch_add(1, Ordering::Relaxed) < 4 {
            let hex: String = text.bytes().map(|byte| format!("{:02x}", byte)).collect();
            eprintln!("\n@@probe {} {} {} {}", kind, point, form, hex);
        }
    }

    pub fn begin(point: usize) {
        write("begin", point, "none", "");
    }

    pub fn debug(point: usize, text: &str) {
        if text.starts_with("Err(") {
            write("error", point, "debug", text[4..text.len() - 1].trim());
        } else {
            write("value", point, "debug", text);
        }
    }

    /// Called on `&&&Seen`, `see` is that of the first of these traits which the value's type allows.
    pub struct Seen<'a, T: ?Sized>(pub &'a T);

    pub trait ByDebug {
        fn see(&self, point: usize);
    }
    impl<'a, 'b, 'c, T: Debug + ?Sized> ByDebug for &'c &'b Seen<'a, T> {
        fn see(&self, point: usize) {
            debug(point, &format!("{:?}", self.0));
        }
    }

    pub trait ByDisplay {
        fn see(&self, point: usize);
    }
    impl<'a, 'b, T: Display + ?Sized> ByDisplay for &'b Seen<'a, T> {
        fn see(&self, point: usize) {
            write("value", point, "text", &self.0.to_string());
        }
    }

    pub trait ByNothing {
        fn see(&self, point: usize);
    }
    impl<'a, T: ?Sized> ByNothing for Seen<'a, T> {
        fn see(&self, point: usize) {
            write("none", point, "none", "");
        }
    }
}
use probe::{ByDebug as _, ByDisplay as _, ByNothing as _};
