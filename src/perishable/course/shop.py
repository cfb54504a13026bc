"""The running example of the course: one farmhouse cheese in Nora's shop.

The shop is invented. Time is in days, stock in kilograms and money in dollars.
"""

import perishable as ps

YEAR = 365  #: Days in a year.

DEMAND = 10.0  #: Kilograms sold a day.
ORDER_COST = 160.0  #: Dollars an order, whatever its size.
HOLDING_COST = 0.02  #: Dollars a kilogram a day in the cold room, without interest.
UNIT_COST = 20.0  #: Dollars paid for a kilogram.
PRICE = 32.0  #: Dollars received for a kilogram.
PRODUCTION_RATE = 25.0  #: Kilograms a day, when the dairy sends a lot as it becomes ready.

SHORTAGE_COST = 0.10  #: Dollars a kilogram for each day that a customer waits.
LOST_SALE_COST = PRICE - UNIT_COST  #: Dollars of margin on a kilogram not sold.
IMPATIENCE = 0.02  #: Per day: a share ``1 / (1 + IMPATIENCE * wait)`` of customers waits.

DECAY_RATE = 0.002  #: Share of the stock lost a day.
DECAY_ONSET = 10.0  #: Days for which a sealed wheel keeps.
WEIBULL_ALPHA = 1e-4  #: Scale of Weibull decay, per day squared.
WEIBULL_BETA = 2.0  #: Shape of Weibull decay.

CREDIT_PERIOD = 30.0  #: Days until the invoice falls due.
EARN_RATE = 0.06 / YEAR  #: Interest earned a day on revenue.
CHARGE_RATE = 0.15 / YEAR  #: Interest charged a day on stock that is still unsold.
TIGHT_PERIOD = 10.0  #: Days free of interest under the dairy's tighter terms.
TIGHT_LATER_RATES = ((20.0, 0.30 / YEAR),)  #: The penalty tier of those terms: (from day, rate).

SEASON = 120  #: Days in the run-up to Christmas.
GROWTH = 0.01  #: Growth of demand a day during that season.
NOVELTY_FADE = 0.01  #: Share of demand that fades a day after a delivery.
STOCK_EFFECT = 0.003  #: Extra kilograms sold a day for each kilogram in stock.
HOLDING_SLOPE = 0.0005  #: Daily rise in the holding cost as the cheese ages.


def basic_model() -> ps.Model:
    """Return the shop with steady demand and no decay, shortage or credit.

    Returns
    -------
    Model
        It also holds the unit cost and the price, which count once decay or credit is added
        with ``replace``.

    Examples
    --------
    >>> round(ps.solve(basic_model()).cycle, 3)
    40.0
    """
    return ps.Model(
        demand=DEMAND,
        order_cost=ORDER_COST,
        holding_cost=HOLDING_COST,
        unit_cost=UNIT_COST,
        price=PRICE,
    )
