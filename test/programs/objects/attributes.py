"""Descriptors, attribute hooks and super."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Checked:
    def __set_name__(self, owner, name):
        self.name = "_" + name

    def __get__(self, instance, owner):
        return "on class" if instance is None else getattr(instance, self.name)

    def __set__(self, instance, value):
        if value < 0:
            raise ValueError("negative")
        setattr(instance, self.name, value)


class Lazy:
    def __get__(self, instance, owner):
        instance.__dict__["lazy"] = "kept"
        return "computed"


class Account:
    balance = Checked()
    lazy = Lazy()

    @property
    def owner(self):
        "Who has it."
        return self._owner

    @owner.setter
    def owner(self, name):
        self._owner = name.title()

    @property
    def fixed(self):
        return 1

    @staticmethod
    def plain(x):
        return x

    @classmethod
    def kind(cls):
        return cls.__name__


account = Account()
account.balance = 5
account.owner = "ada"
print(account.balance, Account.balance, account.lazy, account.lazy, account.owner, vars(account))
print(Account.owner.__doc__, account.plain(2), account.kind(), vars(Account)["plain"].__name__)
print([name for name in dir(account) if not name.startswith("__")])
attempt(lambda: setattr(account, "balance", -1))
attempt(lambda: delattr(account, "balance"))
attempt(lambda: setattr(account, "fixed", 2))
attempt(lambda: delattr(account, "owner"))
attempt(lambda: delattr(account, "absent"))
attempt(lambda: Account.absent)
attempt(lambda: getattr(account, 1))
attempt(lambda: setattr(1, "real", 2))
attempt(lambda: setattr([], "append", 2))
attempt(lambda: None.absent)


class Recorder:
    def __getattribute__(self, name):
        print("get", name)
        return super().__getattribute__(name)

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return name * 2

    def __setattr__(self, name, value):
        object.__setattr__(self, name, [value])

    def __delattr__(self, name):
        print("delete", name)


recorder = Recorder()
recorder.a = 1
del recorder.a
print(recorder.a, recorder.b, hasattr(recorder, "_c"), getattr(recorder, "_c", None))


class Savings(Account):
    @property
    def fixed(self):
        return super().fixed + 1

    @classmethod
    def kind(cls):
        return "special " + super().kind()


savings = Savings()
print(savings.fixed, savings.kind(), super(Savings, savings), super(Savings, Savings).kind())
attempt(lambda: super(Savings, account))
attempt(lambda: super(Savings, savings).absent)
try:
    account.balanse
except AttributeError as error:
    print(error.name, error.obj is account)
