/** Units as headings spell them in other scripts and languages. An equation's units know none of these. */

/** `symbol spelling spelling…|symbol…` as a map from each spelling to its symbol. */
const spellings = (list: string) =>
  new Map(
    list.split('|').flatMap((entry) => {
      const [symbol, ...others] = entry.split(' ');
      return others.map((other) => [other, symbol] as const);
    }),
  );

/** Russian symbols, with the Ukrainian where they differ. */
export const CYRILLIC = {
  prefixes: spellings('p п|n н|µ мк|m м|c с|d д|h г|k к|M М|G Г'),
  units: spellings(
    'm м|s с|g г|A А|K К|mol моль|cd кд|Hz Гц|N Н|Pa Па|J Дж|W Вт|C Кл|V В|F Ф|Ω Ом|S См|Wb Вб|T Тл|H Гн|' +
      'lm лм|lx лк|Bq Бк|Gy Гр|Sv Зв|L л|eV эВ еВ|cal кал|rad рад|bar бар|M М|Torr торр Торр',
  ),
  /** These take no prefix, and are tried first: `мин` is no milli-anything. */
  whole: spellings(
    's сек|min мин хв|h ч час|d сут|° град|atm атм|dB дБ|rev об|counts имп|G Гс|kgf кгс|div дел|dyn дин|C С',
  ),
};

/**
 * English, German, French, Spanish, Italian, Portuguese, Dutch, Polish, Swedish and Russian, in small letters
 * and without accents.
 */
export const WORDS = {
  prefixes: spellings(
    'p pico piko|n nano нано|µ micro mikro mu микро|m milli mili милли|c centi zenti centy санти|' +
      'd deci dezi|h hecto hekto etto|k kilo chilo quilo кило|M mega мега|G giga гига',
  ),
  units: spellings(
    's second sec sek sekunde sekunden seconde seconden segundo secondo secondi sekunda sekundy sekund sekunder секунда секунды секунд|' +
      'm meter metre metern metro metri metr metry метр метры метров|' +
      'g gram gramm gramme gramo grammo grammi grama gramy грамм граммы|' +
      'L liter litre litro litri litr litry литр литры|mol mole moli|' +
      'V volt voltio wolt wolty вольт|A amp ampere amperio amper ampery ампер|Ω ohm ohmio om ом|' +
      'W watt vatio wat waty ватт|J joule julio dzul джоуль|N newton niuton ньютон|Pa pascal pascale paskal паскаль|' +
      'Hz hertz hercio herc герц|F farad faradio фарад|H henry henrio генри|T tesla тесла|C coulomb culombio кулон|' +
      'K kelvin kelwin кельвин|rad radian radiant radiante radianti radiano radianer радиан|bar bar|Sv sievert sv|Gy gy',
  ),
  whole: spellings(
    'min min minute minuten minuto minuti minuta minuty minut minuter minuut минута минуты минут|' +
      'h hr hour stunde stunden heure hora ora ore uur uren godz godzina godziny timme timmar часы часов|' +
      'd day tage jour dias giorno giorni dag dagen dni dagar|' +
      '° deg degr degre degree grado gradi grau graden graad grader stopnie stopni градус градусы градусов|' +
      '°C celsius centigrade celcius centigrado centigradi celsjusza цельсия|°F fahrenheit|' +
      '% percent pct prozent pourcent porcentaje percento procent проценты|counts cts',
  ),
};

/** Symbols that labs use, for a heading that has lost their case. Of two that differ only so, the commoner is first. */
export const SYMBOLS = (
  'Hz kHz MHz mHz GHz V mV µV uV kV A mA µA uA nA pA W mW MW µW uW kW J kJ mJ MJ N kN mN Pa hPa kPa MPa mPa GPa ' +
  'mbar pF nF µF uF mF mH µH uH mT µT uT kΩ eV keV MeV meV GeV Bq kBq MBq mSv µSv uSv dB dBm mmHg K ' +
  'm km cm mm mM µm um µM uM nm nM Nm s ms mS µs us ns ps g kg mg µg ug L mL µL uL mol mmol ppm rpm psi atm cps'
).split(' ');
