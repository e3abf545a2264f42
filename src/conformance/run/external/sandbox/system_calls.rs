//! The system calls that fail in the sandbox, because Landlock does not govern what they reach.

use std::collections::BTreeMap;
use std::env;
use std::ffi::c_long;

use seccompiler::SeccompCmpOp::{self, MaskedEq, Ne};
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCondition, SeccompFilter, SeccompRule,
    sock_filter,
};

/// Calls that are newer than the `libc` crate's tables. They have one number everywhere.
const FCHMODAT2: c_long = 452;
const SETXATTRAT: c_long = 463;
const REMOVEXATTRAT: c_long = 466;
/// x86-64 has a second number for each call, with this bit set.
const X32: u32 = 0x4000_0000;

const REFUSED: &[c_long] = &[
    // Any network, and the sockets of local services such as Docker.
    libc::SYS_socket,
    libc::SYS_io_uring_setup,
    // Leaving the process group, by which the tree is counted and ended.
    libc::SYS_setsid,
    libc::SYS_setpgid,
    // Slowing other processes down.
    libc::SYS_setpriority,
    libc::SYS_ioprio_set,
    libc::SYS_sched_setattr,
    libc::SYS_sched_setparam,
    libc::SYS_sched_setscheduler,
    // The user's keys and message queues.
    libc::SYS_add_key,
    libc::SYS_request_key,
    libc::SYS_keyctl,
    libc::SYS_mq_open,
    libc::SYS_mq_unlink,
    // Changing a file by its name alone. Landlock governs `truncate` only from Linux 6.2.
    libc::SYS_truncate,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    SETXATTRAT,
    REMOVEXATTRAT,
];

/// Objects that processes share without a file. Some 32-bit systems have no such numbers.
#[cfg(target_pointer_width = "64")]
const SYSTEM_V: &[c_long] = &[
    libc::SYS_shmget,
    libc::SYS_shmat,
    libc::SYS_shmctl,
    libc::SYS_msgget,
    libc::SYS_msgsnd,
    libc::SYS_msgrcv,
    libc::SYS_msgctl,
    libc::SYS_semget,
    libc::SYS_semop,
    libc::SYS_semtimedop,
    libc::SYS_semctl,
];
#[cfg(not(target_pointer_width = "64"))]
const SYSTEM_V: &[c_long] = &[];

/// None on a processor that `seccompiler` does not know.
pub(super) fn filter() -> Option<BpfProgram> {
    let when = |argument, comparison: SeccompCmpOp, value: u32| {
        let condition =
            SeccompCondition::new(argument, SeccompCmpArgLen::Dword, comparison, value.into());
        SeccompRule::new(vec![condition.ok()?]).ok()
    };
    let has_bit = |argument, bit: u32| when(argument, MaskedEq(bit.into()), bit);
    let lacks_bit = |argument, bit: u32| when(argument, MaskedEq(bit.into()), 0);
    let for_another_process = || Some(vec![when(0, Ne, 0)?]);
    // A linker needs `chmod`. It may not lock a file's owner out, or lend the owner's rights.
    let harmful_mode = |mode| {
        let lacking = [libc::S_IRUSR, libc::S_IWUSR].map(|bit| lacks_bit(mode, bit));
        let lending = [libc::S_ISUID, libc::S_ISGID].map(|bit| has_bit(mode, bit));
        lacking.into_iter().chain(lending).collect::<Option<Vec<_>>>()
    };
    // One of a pair of datagram sockets can send to any address. SOCK_RAW is the same here.
    let for_datagrams =
        [libc::SOCK_DGRAM, libc::SOCK_RAW].map(|kind| when(1, MaskedEq(0xf), kind as u32));

    let mut calls: BTreeMap<_, _> =
        REFUSED.iter().chain(SYSTEM_V).map(|&call| (call, Vec::new())).collect();
    calls.extend([
        (libc::SYS_socketpair, for_datagrams.into_iter().collect::<Option<_>>()?),
        (libc::SYS_prlimit64, for_another_process()?),
        (libc::SYS_sched_setaffinity, for_another_process()?),
        #[cfg(target_arch = "x86_64")]
        (libc::SYS_chmod, harmful_mode(1)?),
        (libc::SYS_fchmod, harmful_mode(1)?),
        (libc::SYS_fchmodat, harmful_mode(2)?),
        (FCHMODAT2, harmful_mode(2)?),
    ]);
    #[allow(clippy::useless_conversion, reason = "`c_long` has 32 bits on some processors")]
    let calls = calls.into_iter().map(|(call, rules)| (i64::from(call), rules)).collect();
    let refusal = SeccompAction::Errno(libc::EPERM as u32);
    let processor = env::consts::ARCH.try_into().ok()?;
    let filter =
        SeccompFilter::new(calls, SeccompAction::Allow, refusal.clone(), processor).ok()?;
    Some([refusing_x32(refusal), filter.try_into().ok()?].concat())
}

/// `seccompiler` cannot test a bit of the number. Listing every call twice instead would slow
/// each start, since the kernel runs a new filter on every number.
fn refusing_x32(refusal: SeccompAction) -> BpfProgram {
    let instruction = |code: u32, jf, k| sock_filter { code: code as u16, jt: 0, jf, k };
    vec![
        instruction(libc::BPF_LD | libc::BPF_W | libc::BPF_ABS, 0, 0),
        instruction(libc::BPF_JMP | libc::BPF_JSET | libc::BPF_K, 1, X32),
        instruction(libc::BPF_RET | libc::BPF_K, 0, refusal.into()),
    ]
}
