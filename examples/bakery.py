"""This has a bug, far from where it shows. README.md finds it by going backwards."""

PRICES = {"loaf": 300, "bun": 80, "tart": 250}


def prices_for(customer):
    prices = PRICES
    if customer.endswith("cafe"):
        prices["bun"] = 60
    return prices


def bill(customer, order):
    prices = prices_for(customer)
    return sum(prices[item] * count for item, count in order.items())


orders = [
    ("Ada", {"loaf": 1, "bun": 2}),
    ("corner cafe", {"bun": 40}),
    ("Grace", {"tart": 2}),
    ("Alan", {"loaf": 1, "bun": 2}),
]
bills = {customer: bill(customer, order) for customer, order in orders}
assert bills["Ada"] == bills["Alan"], "the same order has two prices"
print(bills)
