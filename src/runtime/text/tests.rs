use super::*;

const LONG: &str = "thirty-one bytes make this long";

fn joined(heap: &TextHeap, left: &Text, right: &str) -> Text {
    let mut joined = left.clone();
    heap.append(&mut joined, &Text::literal(right)).unwrap();
    joined
}

fn buffer_of(text: &Text) -> &Rc<RefCell<Buffer>> {
    let Form::Long(prefix) = &text.0 else { panic!("`{text}` is short") };
    &prefix.buffer
}

fn counted(heap: &TextHeap) -> usize {
    MAX_TEXT_BYTES - heap.room()
}

#[test]
fn only_a_long_string_counts_and_until_its_last_owner_goes() {
    let heap = TextHeap::default();
    let short = heap.copy_of(&LONG[..30]).unwrap();
    assert_eq!(counted(&heap), 0);
    let text = joined(&heap, &short, &LONG[30..]);
    let copy = text.clone();
    drop(text);
    assert_eq!((copy.to_string(), counted(&heap)), (LONG.to_owned(), 31));
    drop(copy);
    assert_eq!(counted(&heap), 0);
}

#[test]
fn only_the_first_join_to_a_string_shares_its_buffer() {
    let heap = TextHeap::default();
    let stem = heap.copy_of(LONG).unwrap();
    let (first, second) = (joined(&heap, &stem, "c"), joined(&heap, &stem, "d"));
    assert!(Rc::ptr_eq(buffer_of(&stem), buffer_of(&first)));
    assert!(!Rc::ptr_eq(buffer_of(&stem), buffer_of(&second)));
}

#[test]
fn a_string_that_goes_gives_its_bytes_back() {
    let heap = TextHeap::default();
    let stem = heap.copy_of(LONG).unwrap();
    drop(joined(&heap, &stem, &"x".repeat(10_000)));
    assert!(buffer_of(&stem).borrow().bytes.capacity() < 100);
    assert!(Rc::ptr_eq(buffer_of(&stem), buffer_of(&joined(&heap, &stem, "c"))));
}

#[test]
fn any_run_of_copies_and_joins_agrees_with_plain_strings() {
    let (heap, mut random) = (TextHeap::default(), fastrand::Rng::with_seed(1));
    let mut texts: [Text; 4] = Default::default();
    let mut models: [String; 4] = Default::default();
    for _ in 0..20_000 {
        let (to, from) = (random.usize(..4), random.usize(..4));
        let (text, model) = match random.choice(["", "\0", "ç", "abcdefg", LONG]) {
            Some(literal) if random.bool() => (Text::literal(literal), literal.to_owned()),
            _ => (texts[from].clone(), models[from].clone()),
        };
        if random.u8(..3) == 0 || models[to].len() > 200 {
            (texts[to], models[to]) = (text, model);
        } else {
            heap.append(&mut texts[to], &text).unwrap();
            models[to] += &model;
        }
        assert_eq!(texts.each_ref().map(Text::to_string), models);
        assert_eq!(texts[to] == texts[from], models[to] == models[from]);
        assert_eq!(texts[to] < texts[from], models[to] < models[from]);
    }
    drop(texts);
    assert_eq!(counted(&heap), 0);
}
