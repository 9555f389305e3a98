#pragma once

#include <array>
#include <cstddef>

// Every constant of the model. One set serves all data: docs/forecast.md says how it was chosen.
// Variances are of the logarithm of the mean demand, so none of them has a unit.

namespace drobas::forecast {

/// A normal belief about a coefficient.
struct Prior {
  double mean;
  double variance;
};

/// What depends on the length of a period. Variances are those of pace 1.
struct Rhythm {
  double per_year;        ///< Periods in a year.
  std::size_t year_ago;   ///< Rows back to the same time last year, or 0 without seasons.
  std::size_t harmonics;  ///< Waves that make up the season.
  double season;          ///< The first wave's prior variance.
  double drift;           ///< Added to the level's variance in each period.
  double shock;           ///< The variance of a passing shock.
  double persistence;     ///< The share of a shock that is left a period later.
  double noise;           ///< The first guess at a fast seller's variance, over its squared mean.
};

/// In the order of `Period`.
inline constexpr std::array<Rhythm, 6> kRhythms = {{
    {365.25, 364, 2, 0.0015, 0.0015, 0.008, 0.7, 0.03},
    {365.25 / 7, 52, 5, 0.002, 0.005, 0.004, 0.5, 0.04},
    {12, 12, 6, 0.005, 0.0075, 0.012, 0.6, 0.01},
    {4, 4, 2, 0.008, 0.01, 0.005, 0.6, 0.01},
    {1, 0, 0, 0, 0.04, 0.005, 0.6, 0.01},
    {1, 0, 0, 0, 0.0015, 0.008, 0.7, 0.03},
}};

// One product's filters.

/// What sets a filter apart from the others that run beside it.
struct Temper {
  double pace;     ///< Multiplies the level's drift and the shock's variance.
  double season;   ///< Multiplies the season's prior variance.
  double taper;    ///< Wave h has 1 / h^taper of it.
  double weekday;  ///< A weekday's prior variance.
  double driver;   ///< That of a driver's effect for each sd.
};

/// The bold filter is for strong effects, such as a roast that sells only on Sundays.
enum Kind : std::size_t { Slow, Middling, Fast, Bold, Kinds };
inline constexpr std::array<Temper, Kinds> kTempers = {{
    {0.07, 4, 2, 0.024, 0.001},
    {1, 1, 2, 0.024, 0.001},
    {12, 0.25, 2, 0.024, 0.001},
    {0.2, 60, 1, 2, 0.02},
}};

inline constexpr double kLevelVariance = 3;
inline constexpr double kWeekendVariance = 0.1;
/// A driver of 0s and 1s moves demand as much as this many sds of any other.
inline constexpr double kFlagSize = 5.5;
inline constexpr Prior kPromotion = {0.4, 0.5};
inline constexpr Prior kPrice = {-1.2, 0.5};
inline constexpr Prior kLastPrice = {0, 0.05};
inline constexpr Prior kOtherPrices = {0, 0.1};
inline constexpr Prior kYearAgo = {0.1, 0.05};
/// Each period adds this share of an effect's prior variance, up to a limit.
inline constexpr double kEffectDrift = 3e-4;
inline constexpr double kMostEffectDrift = 1e-5;
/// After this many periods with no figure, nothing drifts further.
inline constexpr double kLongestDrift = 12;

/// The first guess at the variance of a slow seller's count, over its mean.
inline constexpr double kCountNoise = 2;
/// That guess and `Rhythm::noise` count for this many figures.
inline constexpr double kNoiseWeight = 15;
/// A memory is the weight that the past keeps at each new figure.
inline constexpr double kNoiseMemory = 0.997;
inline constexpr double kUsualMemory = 0.994;
inline constexpr double kScoreMemory = 0.99;
inline constexpr double kYearMemory = 0.6;
/// The score that weighs the filters is a Student t's: its degrees of freedom, and its scale in
/// units of deviance. With a larger scale, a filter would gain by being too sure.
inline constexpr double kScoreTail = 3;
inline constexpr double kScoreScale = 2;

/// No filter's score falls further behind the best, so that any can take over within a few periods.
inline constexpr double kMostBehind = 6;

/// A figure is capped this many sds above its forecast.
inline constexpr double kCapSds = 6;
/// One below its forecast is trusted less by this much for each unit of deviance.
inline constexpr double kDipDoubt = 0.2;
/// A product is dormant while its forecast is under this share of a sale.
inline constexpr double kDormant = 0.004;
/// The first sale is spread over the figures so far, but no more than these.
inline constexpr double kFirstSpread = 4;
/// Selling out says nothing where the forecast was this many times the stock.
inline constexpr double kForegone = 2;
/// Otherwise the figure is raised, by at most this many sds above itself or its forecast.
inline constexpr double kSoldOutSds = 0.4;
/// The prior variance that shrinks one period's miss.
inline constexpr double kMissVariance = 0.5;

// What the products share: corrections to the mean.

/// A miss, or a gap between filters, counts as at most this.
inline constexpr double kFarthest = 0.7;
inline constexpr Prior kBias = {0, 0.003};
inline constexpr Prior kYouth = {0, 0.1};
inline constexpr Prior kDrought = {-0.3, 0.2};
/// A drought is at its deepest once this many sales have failed to come, over at least so many
/// periods.
inline constexpr double kDroughtSales = 6;
inline constexpr double kDroughtPeriods = 3;
inline constexpr Prior kLastMiss = {0.1, 0.05};
inline constexpr Prior kShopLastMiss = {0, 0.008};
inline constexpr Prior kShopRecentMiss = {0, 0.1};
inline constexpr Prior kSlowFilter = {0.4, 0.08};
inline constexpr Prior kFastFilter = {0, 0.02};
inline constexpr Prior kWeekdaySize = {0, 0.02};
inline constexpr double kMeanMemory = 0.975;
/// The shop's effects are mostly learnt while its products are new, and must last for later ones.
inline constexpr double kSharedEffectMemory = 0.9995;
inline constexpr double kShopMissMemory = 0.8;
/// The variance of what moves all products in one period, and says nothing of the next.
inline constexpr double kMeanCommon = 0.002;
/// The degrees of freedom that weigh a figure's miss.
inline constexpr double kMeanTail = 10;
/// No figure counts as more exact than this relative variance.
inline constexpr double kLeastNoise = 0.002;

// What the products share: corrections to the variance.

inline constexpr Prior kSpreadBias = {-0.1, 0.5};
inline constexpr Prior kSpreadYouth = {0, 0.25};
inline constexpr Prior kSpreadAboveUsual = {-0.2, 0.2};
inline constexpr Prior kSpreadOwn = {0.2, 0.6};
inline constexpr Prior kSpreadUncertain = {0.25, 0.25};
inline constexpr double kSpreadMemory = 0.993;
inline constexpr double kExcessMemory = 0.9;
inline constexpr double kSpreadCommon = 0.03;
/// Whether a count was 0 is given this many times its due weight: a slow seller's order turns on
/// it.
inline constexpr double kZeroWeight = 3;
/// Slow sellers die out and come back with little warning, so a mean count mu has this times
/// exp(-mu) added to its uncertainty.
inline constexpr double kSlowDoubt = 1;
/// A miss counts as at most this many times the expected one.
inline constexpr double kLargestMiss = 3;

/// Beyond this the ambiguity set is too wide to order from.
inline constexpr double kMostUncertainty = 2;

}  // namespace drobas::forecast
