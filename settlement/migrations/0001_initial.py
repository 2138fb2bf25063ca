from decimal import Decimal

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import settlement.models.auctions
import settlement.models.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Auction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "mechanism",
                    models.CharField(
                        choices=[
                            ("electronic", "Electronic"),
                            ("outcry", "Open outcry"),
                            ("aim", "AIM"),
                            ("sam", "SAM"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "order_id",
                    models.CharField(
                        help_text="The firm's own, so that a retry is safe.", max_length=60
                    ),
                ),
                ("order", models.JSONField(help_text="As it was submitted.")),
                ("started_at", models.DateTimeField()),
                (
                    "phase",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("concluded", "Concluded"),
                            ("cancelled", "Cancelled"),
                            ("halted", "Halted"),
                        ],
                        max_length=20,
                    ),
                ),
                ("ends_at", models.DateTimeField()),
                ("outcome", models.TextField(blank=True)),
                (
                    "crowd",
                    models.JSONField(
                        blank=True, help_text="In open outcry, as it was recorded.", null=True
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "at",
                    models.DateTimeField(
                        db_index=True, default=django.utils.timezone.now, verbose_name="when"
                    ),
                ),
                ("actor", models.CharField(max_length=200, verbose_name="who")),
                (
                    "door",
                    models.CharField(
                        choices=[
                            ("command", "Command"),
                            ("admin", "Admin"),
                            ("api", "API"),
                            ("schedule", "Schedule"),
                        ],
                        max_length=20,
                    ),
                ),
                ("action", models.CharField(max_length=60)),
                ("subject", models.TextField()),
                ("reason", models.TextField(blank=True, verbose_name="why")),
                ("before", models.JSONField(blank=True, null=True)),
                ("after", models.JSONField(blank=True, null=True)),
            ],
            options={
                "verbose_name_plural": "audit entries",
            },
        ),
        migrations.CreateModel(
            name="CalendarDay",
            fields=[
                ("date", models.DateField(primary_key=True, serialize=False)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("closed", "Closed"),
                            ("early_close", "Early close"),
                            ("open", "Open"),
                        ],
                        max_length=20,
                    ),
                ),
                ("announced", models.DateField()),
                ("reason", models.CharField(blank=True, max_length=200)),
            ],
        ),
        migrations.CreateModel(
            name="Firm",
            fields=[
                (
                    "efid",
                    models.CharField(
                        max_length=20, primary_key=True, serialize=False, verbose_name="EFID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                ("clearing_member", models.CharField(max_length=20)),
                ("flex_trader", models.BooleanField(default=True, verbose_name="FLEX Trader")),
                (
                    "market_maker_classes",
                    models.TextField(blank=True, help_text="Separated by semicolons."),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Net",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("value_date", models.DateField(db_index=True)),
                ("clearing_member", models.CharField(max_length=20)),
                ("amount", settlement.models.fields.ExactField(places=2)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="OptionClass",
            fields=[
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("equity", "Equity"),
                            ("etf", "ETF"),
                            ("broad_index", "Broad index"),
                            ("narrow_index", "Narrow index"),
                        ],
                        max_length=20,
                    ),
                ),
                ("price_increment", settlement.models.fields.ExactField(places=8)),
                ("percent_increment", settlement.models.fields.ExactField(places=8)),
                ("strike_increment", settlement.models.fields.ExactField(places=8)),
                ("strike_percent_increment", settlement.models.fields.ExactField(places=8)),
                ("cash_settled", models.BooleanField(default=False)),
                ("close_decimals", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "pm_third_friday",
                    models.CharField(
                        choices=[
                            ("allowed", "Allowed"),
                            ("friday_only", "Friday only"),
                            ("forbidden", "Forbidden"),
                        ],
                        max_length=20,
                        verbose_name="p.m. near a third Friday",
                    ),
                ),
                (
                    "cliquet_notional",
                    settlement.models.fields.ExactField(blank=True, null=True, places=8),
                ),
                (
                    "cliquet_return_decimals",
                    models.PositiveSmallIntegerField(blank=True, null=True),
                ),
                ("max_legs", models.PositiveIntegerField(default=100)),
                ("underlying", models.CharField(max_length=12, primary_key=True, serialize=False)),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "close_alert_percent",
                    settlement.models.fields.ExactField(
                        default=Decimal("20"),
                        help_text="A close that moves further is flagged.",
                        places=8,
                    ),
                ),
                (
                    "aim_eligible",
                    models.BooleanField(default=True, verbose_name="eligible for AIM"),
                ),
                (
                    "sam_eligible",
                    models.BooleanField(default=True, verbose_name="eligible for SAM"),
                ),
                (
                    "sam_minimum",
                    models.PositiveIntegerField(default=500, verbose_name="SAM minimum"),
                ),
                (
                    "global_hours",
                    models.BooleanField(
                        default=False, verbose_name="trades in Global Trading Hours"
                    ),
                ),
                ("crossing_entitlement", models.PositiveSmallIntegerField(default=40)),
                ("closed_through", models.DateField(blank=True, editable=False, null=True)),
            ],
            options={
                "verbose_name": "class",
                "verbose_name_plural": "classes",
            },
        ),
        migrations.CreateModel(
            name="Price",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source_row", models.PositiveIntegerField()),
                ("date", models.DateField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("close", "Close"), ("am_value", "A.M. settlement value")],
                        max_length=20,
                    ),
                ),
                ("value", settlement.models.fields.ExactField(places=8)),
                (
                    "version",
                    models.PositiveIntegerField(
                        default=1, help_text="A restatement adds the next one."
                    ),
                ),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="prices",
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Restatement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("proposed", "Proposed"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                        ],
                        default="proposed",
                        max_length=20,
                    ),
                ),
                ("decided_by", models.CharField(blank=True, max_length=200)),
                ("decided_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("through", models.DateField()),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("started_by", models.CharField(max_length=200)),
                (
                    "door",
                    models.CharField(
                        choices=[
                            ("command", "Command"),
                            ("admin", "Admin"),
                            ("api", "API"),
                            ("schedule", "Schedule"),
                        ],
                        max_length=20,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("name", models.TextField()),
                ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                ("loaded_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("loaded_by", models.CharField(max_length=200)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Strategy",
            fields=[
                ("key", models.CharField(max_length=120, primary_key=True, serialize=False)),
                ("strategy_id", models.CharField(max_length=100)),
                ("trade_date", models.DateField()),
            ],
            options={
                "verbose_name_plural": "strategies",
            },
        ),
        migrations.CreateModel(
            name="AuctionFill",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("contra", models.CharField(max_length=60)),
                ("price", settlement.models.fields.ExactField(places=8)),
                ("quantity", models.PositiveIntegerField()),
                ("step", models.TextField()),
                (
                    "trade_ids",
                    models.JSONField(help_text="Empty for a fill that outcry should have given."),
                ),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="fills",
                        to="settlement.auction",
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AuctionEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "cursor",
                    models.CharField(
                        default=settlement.models.auctions.unguessable, max_length=16, unique=True
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("kind", models.CharField(max_length=40)),
                ("body", models.JSONField()),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="settlement.auction",
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="auction",
            name="firm",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.firm",
            ),
        ),
        migrations.CreateModel(
            name="HedgeFill",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("trade_date", models.DateField()),
                ("strategy_id", models.CharField(max_length=100)),
                (
                    "kind",
                    models.CharField(
                        choices=[("stock", "Stock"), ("future", "Future")], max_length=20
                    ),
                ),
                ("symbol", models.CharField(max_length=40)),
                ("units", models.BigIntegerField()),
                ("price", settlement.models.fields.ExactField(places=8)),
                ("price_is_percent", models.BooleanField()),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="hedges",
                        to="settlement.auction",
                    ),
                ),
                (
                    "buyer",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "seller",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MarketMakerCall",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calls",
                        to="settlement.auction",
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MissingPrice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("close", "Close"), ("am_value", "A.M. settlement value")],
                        max_length=20,
                    ),
                ),
                ("purpose", models.TextField()),
                (
                    "option_class",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="missing_prices",
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("cause", models.TextField()),
                ("first_expiration", models.DateField()),
                ("last_expiration", models.DateField()),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "posted_on",
                    models.DateField(
                        blank=True, help_text="Empty while it awaits a price.", null=True
                    ),
                ),
                (
                    "option_class",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="auction",
            name="option_class",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                to="settlement.optionclass",
                verbose_name="class",
            ),
        ),
        migrations.CreateModel(
            name="Person",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("clerk", "Clerk"),
                            ("official", "Official"),
                            ("assistant", "Assistant"),
                            ("auditor", "Auditor"),
                            ("trader", "Trader"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "classes",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Those for which an Official or assistant is designated.",
                        to="settlement.optionclass",
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "people",
            },
        ),
        migrations.CreateModel(
            name="RestatedValue",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("close", "Close"), ("am_value", "A.M. settlement value")],
                        max_length=20,
                    ),
                ),
                ("value", settlement.models.fields.ExactField(places=8)),
                ("source_row", models.PositiveIntegerField()),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.optionclass",
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.price",
                    ),
                ),
                (
                    "restatement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="values",
                        to="settlement.restatement",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Series",
            fields=[
                (
                    "type",
                    models.CharField(choices=[("call", "Call"), ("put", "Put")], max_length=20),
                ),
                (
                    "style",
                    models.CharField(
                        choices=[("american", "American"), ("european", "European")], max_length=20
                    ),
                ),
                (
                    "settlement",
                    models.CharField(
                        choices=[
                            ("physical", "Physical"),
                            ("cash", "Cash"),
                            ("am", "A.M."),
                            ("pm", "P.M."),
                            ("asian", "Asian"),
                            ("cliquet", "Cliquet"),
                        ],
                        max_length=20,
                    ),
                ),
                ("expiration", models.DateField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "Active"),
                            ("closing_only", "Closing-only"),
                            ("fungible", "Fungible"),
                            ("expired", "Expired"),
                            ("split", "Split"),
                            ("void", "Void"),
                        ],
                        default="active",
                        max_length=20,
                    ),
                ),
                ("listed_symbol", models.CharField(blank=True, default="", max_length=40)),
                ("expired_on", models.DateField(blank=True, null=True)),
                (
                    "settlement_value",
                    settlement.models.fields.ExactField(blank=True, null=True, places=8),
                ),
                (
                    "adjusted_to",
                    models.CharField(
                        blank=True,
                        default="",
                        help_text="The series that a split turned it into.",
                        max_length=80,
                    ),
                ),
                (
                    "name",
                    settlement.models.fields.NameKey(
                        max_length=80, primary_key=True, serialize=False, verbose_name="series"
                    ),
                ),
                ("strike", settlement.models.fields.ExactField(places=8)),
                ("observation_dates", settlement.models.fields.DatesField(blank=True, default=())),
                ("start_date", models.DateField(blank=True, null=True)),
                ("open_interest", models.BigIntegerField(default=0)),
                (
                    "opened",
                    models.BooleanField(
                        default=False, help_text="A day with a trade in it has closed."
                    ),
                ),
                (
                    "option_class",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "series",
            },
        ),
        migrations.CreateModel(
            name="Position",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=40)),
                ("quantity", models.BigIntegerField()),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="positions",
                        to="settlement.series",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Observation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("business_date", models.DateField()),
                ("number", models.PositiveSmallIntegerField()),
                ("date", models.DateField(blank=True, null=True)),
                (
                    "actual_return",
                    settlement.models.fields.ExactField(
                        blank=True, null=True, places=10, verbose_name="return"
                    ),
                ),
                (
                    "capped_return",
                    settlement.models.fields.ExactField(blank=True, null=True, places=10),
                ),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "close",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.price",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=40)),
                ("business_date", models.DateField()),
                (
                    "event_date",
                    models.DateField(help_text="The day of the trade, exercise or transfer."),
                ),
                ("value_date", models.DateField(db_index=True)),
                ("clearing_member", models.CharField(max_length=20)),
                ("shares", models.BigIntegerField()),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "deliveries",
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SeriesState",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "Active"),
                            ("closing_only", "Closing-only"),
                            ("fungible", "Fungible"),
                            ("expired", "Expired"),
                            ("split", "Split"),
                            ("void", "Void"),
                        ],
                        default="active",
                        max_length=20,
                    ),
                ),
                ("listed_symbol", models.CharField(blank=True, default="", max_length=40)),
                ("expired_on", models.DateField(blank=True, null=True)),
                (
                    "settlement_value",
                    settlement.models.fields.ExactField(blank=True, null=True, places=8),
                ),
                (
                    "adjusted_to",
                    models.CharField(
                        blank=True,
                        default="",
                        help_text="The series that a split turned it into.",
                        max_length=80,
                    ),
                ),
                ("business_date", models.DateField()),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="restatement",
            name="source",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.source",
            ),
        ),
        migrations.AddField(
            model_name="price",
            name="source",
            field=settlement.models.fields.Reference(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="settlement.source",
            ),
        ),
        migrations.CreateModel(
            name="Listing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source_row", models.PositiveIntegerField()),
                (
                    "type",
                    models.CharField(choices=[("call", "Call"), ("put", "Put")], max_length=20),
                ),
                (
                    "style",
                    models.CharField(
                        choices=[("american", "American"), ("european", "European")], max_length=20
                    ),
                ),
                (
                    "settlement",
                    models.CharField(
                        choices=[
                            ("physical", "Physical"),
                            ("cash", "Cash"),
                            ("am", "A.M."),
                            ("pm", "P.M."),
                            ("asian", "Asian"),
                            ("cliquet", "Cliquet"),
                        ],
                        max_length=20,
                    ),
                ),
                ("expiration", models.DateField()),
                ("symbol", models.CharField(max_length=40)),
                ("strike", settlement.models.fields.ExactField(places=8)),
                ("listed_on", models.DateField()),
                ("listed_at", models.TimeField(blank=True, null=True)),
                ("weekly", models.BooleanField(default=False)),
                (
                    "option_class",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
                (
                    "source",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "listed series",
                "verbose_name_plural": "listed series",
            },
        ),
        migrations.CreateModel(
            name="Instruction",
            fields=[
                ("source_row", models.PositiveIntegerField()),
                ("account", models.CharField(blank=True, max_length=40)),
                (
                    "instruction_id",
                    models.CharField(max_length=100, primary_key=True, serialize=False),
                ),
                ("date", models.DateField()),
                ("series", models.CharField(max_length=80)),
                (
                    "action",
                    models.CharField(
                        choices=[("exercise", "Exercise"), ("abandon", "Abandon")], max_length=20
                    ),
                ),
                ("quantity", models.PositiveIntegerField()),
                ("expiration", models.DateField()),
                (
                    "carried_out",
                    models.PositiveIntegerField(
                        blank=True, help_text="Empty until its day closes.", null=True
                    ),
                ),
                ("cut_because", models.TextField(blank=True, default="")),
                ("acknowledged", models.BooleanField(default=False)),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
                (
                    "source",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.source",
                    ),
                ),
            ],
            options={
                "verbose_name": "exercise instruction",
            },
        ),
        migrations.AddField(
            model_name="auction",
            name="source",
            field=models.OneToOneField(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                to="settlement.source",
            ),
        ),
        migrations.CreateModel(
            name="Split",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source_row", models.PositiveIntegerField()),
                ("ex_date", models.DateField(verbose_name="ex-date")),
                ("ratio", models.PositiveIntegerField()),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
                (
                    "source",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.source",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("prefix", models.CharField(max_length=12)),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tokens",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
            },
        ),
        migrations.CreateModel(
            name="Trade",
            fields=[
                ("source_row", models.PositiveIntegerField()),
                (
                    "type",
                    models.CharField(choices=[("call", "Call"), ("put", "Put")], max_length=20),
                ),
                (
                    "style",
                    models.CharField(
                        choices=[("american", "American"), ("european", "European")], max_length=20
                    ),
                ),
                (
                    "settlement",
                    models.CharField(
                        choices=[
                            ("physical", "Physical"),
                            ("cash", "Cash"),
                            ("am", "A.M."),
                            ("pm", "P.M."),
                            ("asian", "Asian"),
                            ("cliquet", "Cliquet"),
                        ],
                        max_length=20,
                    ),
                ),
                ("expiration", models.DateField()),
                (
                    "trade_id",
                    settlement.models.fields.NameKey(
                        max_length=100, primary_key=True, serialize=False
                    ),
                ),
                ("trade_date", models.DateField()),
                ("trade_time", models.TimeField(blank=True, null=True)),
                (
                    "mechanism",
                    models.CharField(
                        choices=[
                            ("electronic", "Electronic"),
                            ("outcry", "Open outcry"),
                            ("aim", "AIM"),
                            ("sam", "SAM"),
                        ],
                        max_length=20,
                    ),
                ),
                ("agreed_strike", settlement.models.fields.ExactField(places=8)),
                ("strike_is_percent", models.BooleanField()),
                ("agreed_price", settlement.models.fields.ExactField(places=8)),
                ("price_is_percent", models.BooleanField()),
                ("quantity", models.PositiveIntegerField()),
                ("buyer_account", models.CharField(blank=True, max_length=40)),
                (
                    "buyer_effect",
                    models.CharField(
                        blank=True, choices=[("open", "Open"), ("close", "Close")], max_length=20
                    ),
                ),
                (
                    "buyer_capacity",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("C", "C"),
                            ("U", "U"),
                            ("F", "F"),
                            ("B", "B"),
                            ("J", "J"),
                            ("M", "M"),
                            ("N", "N"),
                            ("L", "L"),
                        ],
                        max_length=1,
                    ),
                ),
                ("seller_account", models.CharField(blank=True, max_length=40)),
                (
                    "seller_effect",
                    models.CharField(
                        blank=True, choices=[("open", "Open"), ("close", "Close")], max_length=20
                    ),
                ),
                (
                    "seller_capacity",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("C", "C"),
                            ("U", "U"),
                            ("F", "F"),
                            ("B", "B"),
                            ("J", "J"),
                            ("M", "M"),
                            ("N", "N"),
                            ("L", "L"),
                        ],
                        max_length=1,
                    ),
                ),
                ("observation_day", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("observation_dates", settlement.models.fields.DatesField(blank=True)),
                ("start_date", models.DateField(blank=True, null=True)),
                ("leg", models.PositiveIntegerField(blank=True, null=True)),
                ("net_price", settlement.models.fields.ExactField(blank=True, null=True, places=8)),
                ("net_price_is_percent", models.BooleanField()),
                (
                    "priority_fault",
                    models.TextField(
                        blank=True, help_text="How its open outcry broke Rule 5.72(d)."
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Pending"),
                            ("booked", "Booked"),
                            ("held", "Held"),
                            ("nullified", "Nullified"),
                        ],
                        max_length=20,
                    ),
                ),
                ("final", models.BooleanField(verbose_name="findings are final")),
                ("findings", models.JSONField(blank=True, default=list)),
                (
                    "disputed",
                    models.JSONField(
                        blank=True,
                        help_text="The findings as a later correction would have them.",
                        null=True,
                    ),
                ),
                ("strike", settlement.models.fields.ExactField(blank=True, null=True, places=8)),
                ("price", settlement.models.fields.ExactField(blank=True, null=True, places=8)),
                (
                    "buyer",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "option_class",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
                (
                    "seller",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="trades",
                        to="settlement.series",
                    ),
                ),
                (
                    "source",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.source",
                    ),
                ),
                (
                    "strategy",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="legs",
                        to="settlement.strategy",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReviewRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                ("answered", models.BooleanField(default=False)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "trade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="review_requests",
                        to="settlement.trade",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Recommendation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                (
                    "outcome",
                    models.CharField(
                        choices=[("nullified", "Nullified"), ("upheld", "Upheld")], max_length=20
                    ),
                ),
                (
                    "trade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="recommendations",
                        to="settlement.trade",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PositionMove",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=40)),
                ("business_date", models.DateField()),
                (
                    "event_date",
                    models.DateField(help_text="The day of the trade, exercise or transfer."),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("trade", "Trade"),
                            ("transfer", "Transfer"),
                            ("exercise", "Exercise"),
                            ("assignment", "Assignment"),
                            ("lapse", "Lapse"),
                            ("split", "Split"),
                        ],
                        max_length=20,
                    ),
                ),
                ("quantity", models.BigIntegerField()),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
                (
                    "trade",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.trade",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Fixing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("business_date", models.DateField()),
                ("agreed_price", settlement.models.fields.ExactField(places=8)),
                ("increment", settlement.models.fields.ExactField(places=8)),
                ("strike", settlement.models.fields.ExactField(places=8)),
                ("price", settlement.models.fields.ExactField(places=8)),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "close",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.price",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
                (
                    "trade",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="fixings",
                        to="settlement.trade",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                (
                    "outcome",
                    models.CharField(
                        choices=[("nullified", "Nullified"), ("upheld", "Upheld")], max_length=20
                    ),
                ),
                (
                    "ground",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("4.21", "4.21 Series"),
                            ("4.22", "4.22 Fungibility"),
                            ("5.3", "5.3 Bids and offers"),
                            ("5.4", "5.4 Increments"),
                            ("5.72", "5.72 FLEX trading"),
                            ("5.73", "5.73 AIM"),
                            ("5.74", "5.74 SAM"),
                            ("6.5", "6.5 Obvious error"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "rules",
                    models.JSONField(
                        default=list, help_text="The findings that the Official had in view."
                    ),
                ),
                (
                    "trade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="settlement.trade",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Cash",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=40)),
                ("business_date", models.DateField()),
                (
                    "event_date",
                    models.DateField(help_text="The day of the trade, exercise or transfer."),
                ),
                ("value_date", models.DateField(db_index=True)),
                ("clearing_member", models.CharField(max_length=20)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("premium", "Premium"),
                            ("exercise", "Exercise"),
                            ("delivery", "Delivery"),
                        ],
                        max_length=20,
                    ),
                ),
                ("amount", settlement.models.fields.ExactField(places=2)),
                ("contracts", models.BigIntegerField()),
                ("unit_price", settlement.models.fields.ExactField(places=8)),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "price",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.price",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
                (
                    "trade",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.trade",
                    ),
                ),
            ],
            options={
                "verbose_name": "cash entry",
                "verbose_name_plural": "cash",
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Amendment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                ("reason", models.TextField()),
                ("revision", models.PositiveIntegerField()),
                ("before", models.JSONField()),
                ("after", models.JSONField()),
                (
                    "trade",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="amendments",
                        to="settlement.trade",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Transfer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=40)),
                ("business_date", models.DateField()),
                (
                    "event_date",
                    models.DateField(help_text="The day of the trade, exercise or transfer."),
                ),
                ("listed_symbol", models.CharField(max_length=40)),
                ("quantity", models.BigIntegerField()),
                (
                    "correction",
                    settlement.models.fields.Reference(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.correction",
                        verbose_name="cause",
                    ),
                ),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
                (
                    "series",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.series",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="AuctionResponse",
            fields=[
                ("account", models.CharField(blank=True, max_length=40)),
                (
                    "key",
                    models.CharField(
                        default=settlement.models.auctions.unguessable,
                        max_length=16,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("response_id", models.CharField(help_text="The firm's own.", max_length=60)),
                ("capacity", models.CharField(blank=True, max_length=1)),
                ("effect", models.CharField(blank=True, max_length=20)),
                ("price", settlement.models.fields.ExactField(places=8)),
                ("quantity", models.PositiveIntegerField()),
                (
                    "place",
                    models.PositiveIntegerField(
                        help_text="In time order. A change goes to the back."
                    ),
                ),
                ("cancelled", models.BooleanField(default=False)),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="responses",
                        to="settlement.auction",
                    ),
                ),
                (
                    "firm",
                    settlement.models.fields.Reference(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.firm",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("auction", "firm", "response_id"), name="one_response"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Announcement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("series", models.CharField(max_length=80)),
                ("text", models.TextField()),
                (
                    "made_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="when"),
                ),
                ("made_by", models.CharField(max_length=200, verbose_name="who")),
                (
                    "listing",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.listing",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("series", "listing"), name="announced_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Opening",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("option_class", "date"), name="opens_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Halt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField()),
                ("end", models.DateTimeField(blank=True, null=True)),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="halts",
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("option_class", "start"), name="one_halt"),
                    models.CheckConstraint(
                        condition=models.Q(("end__gt", models.F("start"))),
                        name="halt_ends_after_start",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="FormerSettings",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("equity", "Equity"),
                            ("etf", "ETF"),
                            ("broad_index", "Broad index"),
                            ("narrow_index", "Narrow index"),
                        ],
                        max_length=20,
                    ),
                ),
                ("price_increment", settlement.models.fields.ExactField(places=8)),
                ("percent_increment", settlement.models.fields.ExactField(places=8)),
                ("strike_increment", settlement.models.fields.ExactField(places=8)),
                ("strike_percent_increment", settlement.models.fields.ExactField(places=8)),
                ("cash_settled", models.BooleanField(default=False)),
                ("close_decimals", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "pm_third_friday",
                    models.CharField(
                        choices=[
                            ("allowed", "Allowed"),
                            ("friday_only", "Friday only"),
                            ("forbidden", "Forbidden"),
                        ],
                        max_length=20,
                        verbose_name="p.m. near a third Friday",
                    ),
                ),
                (
                    "cliquet_notional",
                    settlement.models.fields.ExactField(blank=True, null=True, places=8),
                ),
                (
                    "cliquet_return_decimals",
                    models.PositiveSmallIntegerField(blank=True, null=True),
                ),
                ("max_legs", models.PositiveIntegerField(default=100)),
                ("through", models.DateField()),
                (
                    "option_class",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="former_settings",
                        to="settlement.optionclass",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "former settings",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("option_class", "through"), name="one_former_setting"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="PriceAlert",
            fields=[
                (
                    "price",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="alert",
                        serialize=False,
                        to="settlement.price",
                    ),
                ),
                ("acknowledged", models.BooleanField(default=False)),
                (
                    "previous",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="settlement.price",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Close",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("after", models.DateField()),
                ("through", models.DateField()),
                (
                    "option_class",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="closes",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("option_class", "after"), name="days_close_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="RunClass",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "progress",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("closed", "Closed"),
                            ("waiting", "Waiting"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=20,
                    ),
                ),
                ("message", models.TextField(blank=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "option_class",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        to="settlement.optionclass",
                        verbose_name="class",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="classes",
                        to="settlement.run",
                    ),
                ),
            ],
            options={
                "verbose_name": "class in a run",
                "verbose_name_plural": "classes in a run",
                "indexes": [
                    models.Index(
                        condition=models.Q(("progress", "failed")),
                        fields=["option_class"],
                        name="failed_closes",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("run", "option_class"), name="one_class_per_run"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="series",
            index=models.Index(
                fields=["option_class", "status", "expiration"], name="series_by_status"
            ),
        ),
        migrations.AddIndex(
            model_name="series",
            index=models.Index(fields=["status", "expiration"], name="series_by_expiry"),
        ),
        migrations.AddIndex(
            model_name="series",
            index=models.Index(
                condition=models.Q(("observation_dates", ()), _negated=True),
                fields=["status", "option_class"],
                name="series_observed",
            ),
        ),
        migrations.AddConstraint(
            model_name="position",
            constraint=models.UniqueConstraint(
                fields=("series", "firm", "account"), name="one_position"
            ),
        ),
        migrations.AddConstraint(
            model_name="position",
            constraint=models.CheckConstraint(
                condition=models.Q(("quantity", 0), _negated=True), name="position_is_not_zero"
            ),
        ),
        migrations.AddIndex(
            model_name="observation",
            index=models.Index(fields=["series"], name="observation_by_series"),
        ),
        migrations.AddIndex(
            model_name="observation",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="observation_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="observation",
            index=models.Index(fields=["business_date", "id"], name="observation_by_day"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["series"], name="delivery_by_series"),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="delivery_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["business_date", "id"], name="delivery_by_day"),
        ),
        migrations.AddIndex(
            model_name="seriesstate",
            index=models.Index(fields=["series"], name="seriesstate_by_series"),
        ),
        migrations.AddIndex(
            model_name="seriesstate",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="seriesstate_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="price",
            index=models.Index(fields=["source"], name="price_by_source"),
        ),
        migrations.AddIndex(
            model_name="price",
            index=models.Index(fields=["date"], name="price_by_date"),
        ),
        migrations.AddConstraint(
            model_name="price",
            constraint=models.UniqueConstraint(
                fields=("option_class", "date", "kind", "version"), name="one_price"
            ),
        ),
        migrations.AddConstraint(
            model_name="price",
            constraint=models.CheckConstraint(
                condition=models.Q(("value__gt", 0)), name="price_is_positive"
            ),
        ),
        migrations.AddIndex(
            model_name="listing",
            index=models.Index(
                fields=["option_class", "expiration", "style", "strike"], name="listing_by_expiry"
            ),
        ),
        migrations.AddIndex(
            model_name="listing",
            index=models.Index(fields=["option_class", "listed_on"], name="listing_by_start"),
        ),
        migrations.AddIndex(
            model_name="listing",
            index=models.Index(
                condition=models.Q(("listed_at__isnull", False)),
                fields=["listed_on"],
                name="listing_intraday",
            ),
        ),
        migrations.AddIndex(
            model_name="instruction",
            index=models.Index(fields=["option_class", "expiration"], name="instruction_by_expiry"),
        ),
        migrations.AddIndex(
            model_name="auction",
            index=models.Index(fields=["phase", "ends_at"], name="auction_by_end"),
        ),
        migrations.AddConstraint(
            model_name="auction",
            constraint=models.UniqueConstraint(
                fields=("firm", "order_id"), name="one_order_per_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="split",
            constraint=models.UniqueConstraint(
                fields=("option_class", "ex_date"), name="one_split"
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(fields=["trade_date", "trade_id"], name="trade_by_date"),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("series__isnull", False)),
                fields=["series"],
                name="trade_by_series",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(fields=["option_class", "expiration"], name="trade_by_expiry"),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("final", False)),
                fields=["option_class", "trade_date"],
                name="trade_open",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("status", "held")),
                fields=["trade_date", "trade_id"],
                name="trade_held",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("status", "nullified")),
                fields=["trade_date", "trade_id"],
                name="trade_nullified",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("status", "pending")),
                fields=["trade_date"],
                name="trade_pending",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("disputed__isnull", False)),
                fields=["trade_date", "trade_id"],
                name="trade_disputed",
            ),
        ),
        migrations.AddIndex(
            model_name="trade",
            index=models.Index(
                condition=models.Q(("strategy__isnull", False)),
                fields=["strategy"],
                name="trade_legs",
            ),
        ),
        migrations.AddConstraint(
            model_name="trade",
            constraint=models.CheckConstraint(
                condition=models.Q(("quantity__gt", 0)), name="trade_has_contracts"
            ),
        ),
        migrations.AddIndex(
            model_name="positionmove",
            index=models.Index(fields=["series"], name="positionmove_by_series"),
        ),
        migrations.AddIndex(
            model_name="positionmove",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="positionmove_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="fixing",
            index=models.Index(fields=["series"], name="fixing_by_series"),
        ),
        migrations.AddIndex(
            model_name="fixing",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="fixing_by_cause",
            ),
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("outcome", "nullified")),
                fields=("trade",),
                name="nullified_once",
            ),
        ),
        migrations.AddIndex(
            model_name="cash",
            index=models.Index(fields=["series"], name="cash_by_series"),
        ),
        migrations.AddIndex(
            model_name="cash",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="cash_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="cash",
            index=models.Index(fields=["business_date", "id"], name="cash_by_day"),
        ),
        migrations.AddConstraint(
            model_name="amendment",
            constraint=models.UniqueConstraint(fields=("trade", "revision"), name="one_revision"),
        ),
        migrations.AddIndex(
            model_name="transfer",
            index=models.Index(fields=["series"], name="transfer_by_series"),
        ),
        migrations.AddIndex(
            model_name="transfer",
            index=models.Index(
                condition=models.Q(("correction__isnull", False)),
                fields=["correction"],
                name="transfer_by_cause",
            ),
        ),
        migrations.AddIndex(
            model_name="transfer",
            index=models.Index(fields=["business_date", "id"], name="transfer_by_day"),
        ),
    ]
