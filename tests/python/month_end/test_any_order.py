"""Whatever happens, in whatever order, what stands billed plus what is pending is the reference's figure.

Each customer's open amounts are its invoices less its receipts, and no invoice number is issued twice.
"""

import random
import shutil
from collections import Counter
from datetime import date, timedelta
from decimal import Decimal

import pytest
import reference
from harness import CALLS_HEADER, Site, call, small_company
from month_end import paying
from month_end.commands import changes_nothing, do, files_that_may_go

from access_rating.months import next_month

JANUARY = date(2012, 1, 1)
COMMANDS = ["close"] * 3 + ["reopen", "archive", "undo", "lose_a_file", "lose_work", "restore"]
CUSTOMERS = ["alder", "birch"]
OWED = """
    select (customer_id, usage_month, element), sum(amount) from fct_bill_lines
    where line_type in ('charge', 'adjustment') group by all having sum(amount) <> 0
"""
OTHER_CHARGES = """
    select (charge_id, customer_id), sum(amount) from fct_bill_lines
    where line_type = 'other' group by all having sum(amount) <> 0
"""
LATE_CHARGES = """
    select (strptime(late_invoice_number[:7], '%Y-%m')::date, usage_month), sum(amount) from fct_bill_lines
    where line_type = 'late_charge' and customer_id = ? group by all having sum(amount) <> 0
"""
INVOICES = """
    select billing_month, bill_date, due_date, total, late_daily_pct from fct_invoices
    where is_closed and customer_id = ? order by billing_month
"""


class History:
    """Does things to a workspace, and keeps beside it every call that the product should have accepted."""

    def __init__(self, site, shadow, seed):
        self.site, self.shadow, self.draw = site, shadow, random.Random(seed)
        self.days = self.draw.sample([JANUARY + timedelta(days=days) for days in range(182)], 182)
        self.files, self.removed, self.accepted = {}, set(), set()
        self.first_open = self.first_unarchived = JANUARY
        self.bills, self.numbers, self.issued = {}, {}, {}
        self.receipts, self.other_charges = {each: [] for each in CUSTOMERS}, {}
        self.protected = {each: Counter() for each in CUSTOMERS}

        small_company(site)
        site.write("seeds/customers.csv", "cic,customer_id,customer_name,effective_date")
        site.append(
            "seeds/customers.csv", *(f"{row},2010-10-01" for row in ("0101,alder,A", "0202,birch,B", "7,birch,B"))
        )
        for basis, rate in (("interstate", 80), ("intrastate", 130)):
            site.append("seeds/rates.csv", f"nh_access,{basis},facility,ds1,month,2010-10-01,{rate}")
        header = "facility_id,customer_id,tariff_id,element,quantity,start_date"
        site.write("seeds/facilities.csv", header, "f,alder,nh_access,ds1,1,2012-01-01")
        posting = f"post_adjustments: {'quarterly' if seed % 2 else 'monthly'}"
        site.write("settings.yml", posting, "balances_from: 2012-01", "late_daily_pct: 0.0407", "due_days: 10")
        site.write("seeds/accounts.csv", "customer_id,late_daily_pct", "birch,0.5")
        site.write("seeds/payments.csv", "customer_id,received_date,amount,invoice_number,kind")
        site.write("seeds/disputes.csv", "invoice_number,amount,opened_date,resolved_date,granted_amount")
        for month in range(1, 7):
            self.add_file([date(2012, month, day) for day in (1, 15, 28)])

    def add_file(self, days):
        name, cics, numbers = f"cdrs/{len(self.files)}.csv", ["0101", "0202", "7"], ["6035550142", "6175550142", ""]
        self.files[name] = [
            call(str(day), self.draw.randint(1, 999), self.draw.choice(cics), self.draw.choice(numbers), record_id=name)
            for day in days
        ]
        self.site.write(name, CALLS_HEADER, *self.files[name])

    def late_calls(self):
        self.add_file([self.days.pop() for _ in range(self.draw.randint(1, 2))])

    def new_factor(self):
        customer, factor = self.draw.choice(["alder", "birch"]), self.draw.choice(["piu", "pvu"])
        row = f"{customer},nh_access,{factor},terminating,{self.draw.randint(0, 100)},{self.days.pop()},report,true"
        self.site.append("seeds/customer_factors.csv", row)

    def new_rate(self):
        basis, rate = self.draw.choice(["interstate", "intrastate"]), self.draw.randint(1, 99999)
        self.site.append(
            "seeds/rates.csv", f"nh_access,{basis},both,local_switching,minute,{self.days.pop()},0.0{rate:05}"
        )

    def moved_cic(self):
        self.site.append("seeds/customers.csv", f"7,{self.draw.choice(['alder,A', 'birch,B'])},{self.days.pop()}")

    def new_facility(self):
        day = self.days.pop()
        self.site.append("seeds/facilities.csv", f"f{day},birch,nh_access,ds1,{self.draw.randint(1, 3)},{day}")

    def dollars(self, most):
        return Decimal(self.draw.randint(1, most * 100)) / 100

    def receipt(self):
        day, amount, is_write_off = self.draw.choice(self.days), self.dollars(90), self.draw.random() < 0.2
        number = self.draw.choice([*self.issued, ""])
        customer, month = self.issued.get(number) or (self.draw.choice(CUSTOMERS), None)
        self.receipts[customer].append(paying.Receipt(day, is_write_off, amount, month))
        self.site.append("seeds/payments.csv", f"{customer},{day},{amount},{number},{'write_off' * is_write_off}")

    def dispute(self):
        if self.issued:
            number, amount, granted = self.draw.choice([*self.issued]), self.dollars(40), self.dollars(40)
            customer, month = self.issued[number]
            is_open = granted > amount
            self.protected[customer][month] += amount if is_open else granted
            outcome = "," if is_open else f"2012-12-31,{granted}"
            self.site.append("seeds/disputes.csv", f"{number},{amount},2012-02-01,{outcome}")

    def other_charge(self):
        """Few ids, so that some change their amount or customer once billed. A credit can exceed a month's bill."""
        charge = self.draw.choice(CUSTOMERS), self.draw.choice(self.days), self.dollars(300) - 200
        self.other_charges[self.draw.choice("xyz")] = charge
        rows = (f"{name},{customer},{day},Fee,{amount}" for name, (customer, day, amount) in self.other_charges.items())
        self.site.write("seeds/other_charges.csv", "charge_id,customer_id,date,description,amount", *rows)

    def months(self, first, end):
        return [month for number in range(1, 13) if first <= (month := date(2012, number, 1)) < end]

    def can(self, command):
        if command in ("reopen", "archive"):
            return self.first_unarchived < self.first_open
        if command == "restore":
            return self.first_open > JANUARY
        return command != "undo" or self.first_unarchived > JANUARY

    def close(self):
        month = self.draw.choice(self.months(self.first_open, date.max)[:2])
        bill_date = next_month(month) + timedelta(days=self.draw.randint(0, 9))
        do(self.site, "close", f"{month:%Y-%m}", "--bill-date", bill_date)
        posted = self.site.records("from fct_invoices where is_closed and billing_month >= ?", self.first_open)
        for row in posted:
            customer = row["customer_id"]
            assert row["invoice_number"] not in self.issued
            self.issued[row["invoice_number"]] = customer, row["billing_month"]
            invoices = self.invoices(customer)
            earlier = sum(each.total for each in invoices if each.month < row["billing_month"])
            receipts = paying.counted(invoices, self.receipts[customer])
            assert row["balance_forward"] == earlier - sum(each.amount for each in receipts if each.day <= bill_date)
            assert row["amount_due"] == row["balance_forward"] + row["total"]
        self.first_open = next_month(month)

    def restore(self):
        """The ledger goes back to before a close that was reopened, so it knows nothing of those invoices."""
        ledger, backup, first_open = self.site.root / "ledger", self.shadow.root / "backup", self.first_open
        shutil.copytree(ledger, backup)
        self.close()
        do(self.site, "reopen", f"{first_open:%Y-%m}", "--reason", "Why not")
        shutil.rmtree(ledger)
        backup.rename(ledger)
        assert "--ledger-restored" in changes_nothing(self.site, "run")
        do(self.site, "run", "--ledger-restored")
        self.first_open = first_open
        self.close()

    def invoices(self, customer):
        return [paying.Invoice(*row) for row in self.site.query(INVOICES, customer)]

    def reopen(self):
        self.first_open = self.draw.choice(self.months(self.first_unarchived, self.first_open)[-2:])
        do(self.site, "reopen", f"{self.first_open:%Y-%m}", "--reason", "Why not")
        self.bills = {month: lines for month, lines in self.bills.items() if month < self.first_open}

    def archive(self):
        month = self.draw.choice(self.months(self.first_unarchived, self.first_open))
        self.accept()
        listed = files_that_may_go(do(self.site, "archive", f"{month:%Y-%m}"))
        self.first_unarchived = next_month(month)
        old = {name for name, rows in self.files.items() if max(rows) < str(self.first_unarchived)}
        assert set(listed) == old - self.removed
        for name in listed:
            (self.site.root / name).unlink()
        self.removed |= old

    def undo(self):
        month = self.draw.choice(self.months(JANUARY, self.first_unarchived))
        if any(row in self.accepted and row >= str(month) for name in self.removed for row in self.files[name]):
            assert "call files back" in changes_nothing(self.site, "archive", f"{month:%Y-%m}", "--undo")
        for name in [name for name in self.removed if max(self.files[name]) >= str(month)]:
            self.site.write(name, CALLS_HEADER, *self.files[name])
            self.removed.remove(name)
        do(self.site, "archive", f"{month:%Y-%m}", "--undo")
        self.first_unarchived = month

    def lose_a_file(self):
        do(self.site, "run")
        needed = [name for name, rows in self.files.items() if max(rows) >= str(self.first_unarchived)]
        if needed:
            name = self.draw.choice(needed)
            (self.site.root / name).unlink()
            assert f"{name} was removed" in changes_nothing(self.site, "close", f"{self.first_open:%Y-%m}")
            self.site.write(name, CALLS_HEADER, *self.files[name])

    def lose_work(self):
        for folder in (".work/build", ".work/intake", "published"):
            shutil.rmtree(self.site.root / folder, ignore_errors=True)
        do(self.site, "run")

    def accept(self):
        self.accepted |= {row for rows in self.files.values() for row in rows if row >= str(self.first_unarchived)}

    def check(self):
        self.accept()
        self.shadow.write("cdrs/all.csv", CALLS_HEADER, *sorted(self.accepted))
        shutil.copytree(self.site.root / "seeds", self.shadow.root / "seeds", dirs_exist_ok=True)
        owed = Counter()
        charges = reference.rate(self.shadow.root, closed_through=self.first_open - timedelta(days=1)).charges
        for line, (_, amount) in charges.items():
            owed[line.customer_id, line.usage_month, line.element] += amount
        assert dict(self.site.query(OWED)) == +owed

        for month in self.months(JANUARY, self.first_open):
            lines = self.site.query("from fct_bill_lines where billing_month = ? order by all", month)
            assert self.bills.setdefault(month, lines) == lines
        billed = self.site.query("select sum(amount) from fct_bill_lines where is_closed")[0][0] or 0
        assert billed == (self.site.query("select sum(total) from rpt_invoice_register")[0][0] or 0)
        entries = self.site.query("select invoice_number, total from rpt_invoice_register where entry_type = 'invoice'")
        assert len(dict(entries)) == len(entries)
        assert self.numbers.items() <= dict(entries).items()
        self.numbers = dict(entries)
        self.check_accounts()

    def check_accounts(self):
        others = {(name, customer): amount for name, (customer, _, amount) in self.other_charges.items() if amount}
        assert dict(self.site.query(OTHER_CHARGES)) == others
        for customer in CUSTOMERS:
            invoices, receipts = self.invoices(customer), self.receipts[customer]
            query = "select billing_month, open_amount from fct_receivables where customer_id = ?"
            open_amounts = dict(self.site.query(query, customer))
            received = sum(each.amount for each in paying.counted(invoices, receipts))
            assert sum(open_amounts.values()) == sum(each.total for each in invoices) - received
            late_charges = dict(self.site.query(LATE_CHARGES, customer))
            assert (open_amounts, late_charges) == paying.settle(invoices, receipts, self.protected[customer])


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1])
def test_any_order_of_changes_and_commands_bills_each_cent_once(site, tmp_path, seed):
    history = History(site, Site(tmp_path / "accepted"), seed)
    changes = [history.late_calls] * 3 + [history.new_factor, history.new_rate, history.moved_cic, history.new_facility]
    entries = [history.receipt] * 3 + [history.dispute, history.other_charge]
    waiting = history.draw.sample(COMMANDS, len(COMMANDS))
    while waiting:
        command = next(filter(history.can, waiting), None)
        if command:
            waiting.remove(command)
        command = command or ("archive" if history.can("archive") else "close")
        for change in history.draw.choices(changes, k=3) + history.draw.choices(entries, k=4):
            change()
        print(command)
        getattr(history, command)()
        history.check()
    posted = {line_type for (line_type,) in site.query("select line_type from fct_bill_lines where is_closed")}
    assert posted == {"charge", "adjustment", "other", "late_charge"}
