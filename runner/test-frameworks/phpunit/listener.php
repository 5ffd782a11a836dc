<?php
// Runs before every PHP program, and has PHPUnit or Pest write its JUnit report into our folder.
(static function (): void {
    $folder = getenv('INQUEST_RESULTS');
    $arguments = $_SERVER['argv'] ?? [''];
    if (!$folder || !preg_match('/^(phpunit|pest)(-[\d.]+)?(\.phar)?$/', basename($arguments[0]))) {
        return;
    }
    // A runner that a test starts is that test's business.
    putenv('INQUEST_RESULTS');
    unset($_SERVER['INQUEST_RESULTS'], $_ENV['INQUEST_RESULTS']);
    is_dir($folder) || mkdir($folder, 0777, true);
    $report = sprintf('%s/%d-%d.phpunit', $folder, microtime(true) * 1000, getmypid());

    if (preg_match('/\0--log-junit[=\0]([^\0]+)/', implode("\0", $arguments), $own)) {
        $path = $own[1][0] === '/' ? $own[1] : getcwd() . '/' . $own[1];
        is_file($path) && unlink($path);
        register_shutdown_function(static function () use ($path, $report): void {
            is_file($path) && copy($path, $report);
        });
        return;
    }
    array_splice($arguments, 1, 0, ['--log-junit', $report]);
    $_SERVER['argv'] = $GLOBALS['argv'] = $arguments;
    $_SERVER['argc'] = $GLOBALS['argc'] = count($arguments);
})();
