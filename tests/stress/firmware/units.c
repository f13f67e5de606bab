/* Units balance: those of a semaphore, money under mutexes, and turns that two tasks pass. */
#include "stress.h"

/* ---- A task and a handler give, and two tasks and a handler take ---- */

static MOS_SEM_DEFINE(stock, 0, 3);

TALLY(given_by_task);
TALLY(given_by_handler);
TALLY(taken_by_tasks);
TALLY(taken_by_handler);

static bool give(void)
{
	int result = mos_sem_give(&stock);

	EXPECT(result == 0 || result == -EOVERFLOW);
	return result == 0;
}

static void take(void)
{
	if (IN_TIME(mos_sem_take(&stock, short_wait())))
		count(&taken_by_tasks);
}

ON_INTERRUPT(give_from_handler)
{
	given_by_handler += give();
}

ON_INTERRUPT(take_from_handler)
{
	if (!below(4))
		taken_by_handler += IN_TIME(mos_sem_take(&stock, MOS_NO_WAIT));
}

ROLE(trader, 2)
{
	while (carry_on()) {
		if (below(2))
			take();
		else
			given_by_task += give();
	}
}

ROLE(taker, 2)
{
	while (carry_on())
		take();
}

AUDIT(units_balance)
{
	EXPECT(given_by_task + given_by_handler ==
	       taken_by_tasks + taken_by_handler + (uint32_t)mos_sem_count(&stock));
}

/* ---- Two bankers lock pairs of accounts in any order, and dawdle in mid-transfer ---- */

#define ACCOUNTS 3

static MOS_MUTEX_DEFINE(first_account);
static MOS_MUTEX_DEFINE(second_account);
static MOS_RECURSIVE_MUTEX_DEFINE(third_account);
static struct mos_mutex *const locks[ACCOUNTS] = {&first_account, &second_account, &third_account};
static volatile uint32_t balances[ACCOUNTS];

TALLY(transfers);
TALLY(deadlocks_refused);

struct mos_mutex *any_mutex(void)
{
	return locks[below(ACCOUNTS)];
}

static bool lock(unsigned int account)
{
	int result = mos_mutex_lock(locks[account], short_wait());

	if (result == -EDEADLK)
		count(&deadlocks_refused);
	return result != -EDEADLK && IN_TIME(result);
}

static void add_slowly(unsigned int account, uint32_t amount)
{
	uint32_t balance = balances[account];

	carry_on();
	balances[account] = balance + amount;
}

static void keep_accounts(void)
{
	while (carry_on()) {
		unsigned int from = below(ACCOUNTS), to = below(ACCOUNTS);
		uint32_t amount = below(1000);

		if (!lock(from))
			continue;
		carry_on();
		if (lock(to)) {
			add_slowly(from, -amount);
			add_slowly(to, amount);
			count(&transfers);
			EXPECT_OK(mos_mutex_unlock(locks[to]));
		}
		EXPECT_OK(mos_mutex_unlock(locks[from]));
	}
}

ROLE(first_banker, 1)
{
	keep_accounts();
}

ROLE(second_banker, 6)
{
	keep_accounts();
}

AUDIT(accounts_balance)
{
	uint32_t sum = 0;

	for (unsigned int account = 0; account < ACCOUNTS; account++) {
		EXPECT_OK(mos_mutex_lock(locks[account], MOS_NO_WAIT));
		sum += balances[account];
		EXPECT_OK(mos_mutex_unlock(locks[account]));
	}
	EXPECT(sum == 0);
}

/* ---- A turn goes out by flags and back by a semaphore, so a lost wake-up stops both ---- */

#define TURN 0x1
#define LAST_TURN 0x2

static MOS_FLAGS_DEFINE(serves);
static MOS_SEM_DEFINE(returns, 0, 1);
static mos_trylock_t ball = MOS_TRYLOCK_OPEN;

TALLY(rallies);

ROLE(server, 4)
{
	const struct mos_wait_item back = MOS_WAIT_SEM(&returns);

	while (carry_on()) {
		EXPECT_OK(mos_trylock_take(&ball));
		EXPECT_OK(mos_flags_set(&serves, TURN));
		EXPECT_OK(mos_wait_any(&back, 1, PATIENCE));
		EXPECT_OK(mos_sem_take(&returns, MOS_NO_WAIT));
		rallies++;
	}
	EXPECT_OK(mos_flags_set(&serves, LAST_TURN));
}

ROLE(returner, 4)
{
	while (EXPECT_OK(mos_flags_wait(&serves, TURN | LAST_TURN, MOS_FLAGS_CLEAR, PATIENCE)) ==
	       TURN) {
		EXPECT(mos_trylock_take(&ball) == -EBUSY);
		EXPECT_OK(mos_trylock_release(&ball));
		EXPECT_OK(mos_sem_give(&returns));
	}
}
